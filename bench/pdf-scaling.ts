// Checks that reading a PDF takes time in proportion to its pages. Run with `node bench/pdf-scaling.ts`.
import { execFileSync } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Mark } from '../test/support/make-pdf.ts';

interface Measurement {
  seconds: number;
  processorSeconds: number;
  peakMegabytes: number;
  chunks: number;
}

const PAGE_COUNTS = [100, 1000];
const MOST_RATIO = 12;
const WORDS = 'orders ship within two working days and unused items may be returned for a full refund'.split(' ');

/** Every page has a running header, a heading, two columns of prose, a table and a page number. */
async function catalogueOf(pageCount: number): Promise<Uint8Array> {
  const { lines, makePdf, table } = await import('../test/support/make-pdf.ts');
  const prose = (seed: number): string[] =>
    Array.from({ length: 30 }, (_, line) => {
      const words = Array.from({ length: 8 }, (_, word) => WORDS[(seed + line * 5 + word) % WORDS.length]);
      return words.join(' ') + (line % 3 === 2 ? '.' : '');
    });
  const pages = Array.from({ length: pageCount }, (_, index): Mark[] => {
    const rows = Array.from({ length: 8 }, (_, row) => [`SKU-${index}-${row}`, 'Travel mug', `$${row + 5}.00`]);
    return [
      { text: 'Acme catalogue', x: 60, y: 36, size: 8 },
      { text: `Range ${index + 1}`, x: 60, y: 90, size: 16, bold: true },
      ...lines(prose(index), 60, 120),
      ...lines(prose(index + 7), 320, 120),
      ...table([['Code', 'Name', 'Price'], ...rows], [60, 200, 400, 550], 510, { ruled: index % 2 === 0 }),
      { text: `Page ${index + 1}`, x: 290, y: 760, size: 8 },
    ];
  });
  return makePdf(pages);
}

/** The clock starts after the modules load, so that a fixed cost does not flatter the ratio. */
async function measure(path: string): Promise<Measurement> {
  const { parseFile } = await import('../lib/knowledge/ingest/parse.ts');
  await import('../lib/knowledge/readers/pdf/read-pdf.ts');
  const bytes = await readFile(path);
  const [start, processorAtStart] = [performance.now(), process.cpuUsage()];
  const { chunks } = await parseFile(
    { name: 'catalogue.pdf', bytes },
    { maxTokens: 248, count: (text) => Math.ceil(text.length / 4) },
  );
  const { user, system } = process.cpuUsage(processorAtStart);
  return {
    seconds: (performance.now() - start) / 1000,
    processorSeconds: (user + system) / 1e6,
    peakMegabytes: process.resourceUsage().maxRSS / 1024,
    chunks: chunks.length,
  };
}

async function compare(): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'pdf-scaling-'));
  try {
    const times: number[] = [];
    for (const pageCount of PAGE_COUNTS) {
      const path = join(folder, `${pageCount}.pdf`);
      await writeFile(path, await catalogueOf(pageCount));
      const output = execFileSync(process.execPath, [import.meta.filename, path], { encoding: 'utf8' });
      const { seconds, processorSeconds, peakMegabytes, chunks }: Measurement = JSON.parse(output);
      console.log(
        `${pageCount} pages: ${seconds.toFixed(2)} s (${processorSeconds.toFixed(2)} s of processor time), peak memory ${Math.round(peakMegabytes)} MB, ${chunks} chunks`,
      );
      times.push(seconds);
    }
    const ratio = times[1]! / times[0]!;
    console.log(`Ratio: ${ratio.toFixed(1)} (target: at most ${MOST_RATIO})`);
    if (ratio > MOST_RATIO) process.exitCode = 1;
  } finally {
    await rm(folder, { recursive: true });
  }
}

const [, , fileToMeasure] = process.argv;
if (fileToMeasure) console.log(JSON.stringify(await measure(fileToMeasure)));
else await compare();
