// Measures OCR on pages printed at 200 dpi. Run with `node bench/ocr.ts [--set FOLDER] [--pages 10,100]`.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { PDFFont } from 'pdf-lib';
import type { Recognised } from '../lib/knowledge/readers/ocr/read-sheets.ts';

interface Measurement {
  seconds: number;
  peakMegabytes: number;
  texts: string[];
}

const TARGET = 0.98;
const [WIDTH, HEIGHT, MARGIN] = [612, 792, 72];
const TYPES = [
  ['Times-Roman', 11],
  ['Helvetica', 10],
  ['Courier', 10],
  ['Times-Italic', 12],
  ['Helvetica', 9],
] as const;

/** The words of a set's documents, without the marks of Markdown, which a printed page would not show. */
async function wordsOf(set: string): Promise<string[]> {
  const { readDocuments } = await import('../lib/quality/evaluation/eval-set.ts');
  return (await readDocuments(set))
    .flatMap(({ text }) => text.replace(/\]\([^)]*\)|[[\]*#`|]/g, '').split(/\s+/))
    .filter((word) => /^[!-~]{1,30}$/.test(word) && /[a-z\d]/i.test(word));
}

/** Takes from `words` what fits on a line. */
function lineOf(words: Iterator<string, never>, font: PDFFont, size: number): string {
  let line = words.next().value;
  while (font.widthOfTextAtSize(line, size) < WIDTH - 2 * MARGIN - 6 * size) line += ` ${words.next().value}`;
  return line;
}

/** A PDF of full pages of text, each a JPEG as a scanner makes it, and what each page says. */
async function scanOf(all: string[], pageCount: number): Promise<{ bytes: Uint8Array; texts: string[] }> {
  const { PDFDocument } = await import('pdf-lib');
  const { printed } = await import('../test/support/make-pdf.ts');
  const scan = await PDFDocument.create();
  const texts: string[] = [];
  for (let index = 0; index < pageCount; index++) {
    let at = Math.floor((index * all.length) / pageCount);
    const words = { next: () => ({ value: all[at++ % all.length]! }) };
    const [name, size] = TYPES[index % TYPES.length]!;
    const original = await PDFDocument.create();
    const [page, font] = [original.addPage([WIDTH, HEIGHT]), await original.embedFont(name)];
    const lines = Array.from({ length: Math.floor((HEIGHT - 2 * MARGIN) / (1.4 * size)) }, () =>
      lineOf(words, font, size),
    );
    page.drawText(lines.join('\n'), { x: MARGIN, y: HEIGHT - MARGIN, font, size, lineHeight: 1.4 * size });
    const jpeg = (await printed(await original.save())).encodeSync('jpeg', 75);
    scan
      .addPage([WIDTH, HEIGHT])
      .drawImage(await scan.embedJpg(new Uint8Array(jpeg)), { width: WIDTH, height: HEIGHT });
    texts.push(lines.join(' '));
  }
  return { bytes: await scan.save(), texts };
}

/** What the parser's process does for a scan, with the copy of the file that each call brings it. */
async function measure(path: string): Promise<Measurement> {
  const { cellOfBlocks } = await import('../lib/knowledge/readers/blocks.ts');
  const { Hidden } = await import('../lib/knowledge/readers/hidden-content.ts');
  const { withSheets } = await import('../lib/knowledge/readers/ocr/read-sheets.ts');
  const { recognise } = await import('../lib/knowledge/readers/ocr/recognise.ts');
  const { readDocument } = await import('../lib/knowledge/readers/read.ts');
  const start = performance.now();
  const read = await readDocument({ name: path, bytes: await readFile(path) }, { renderScans: true });
  const results: Recognised[] = [];
  for (const image of read.blocks.filter((block) => block.kind === 'image'))
    results.push(await recognise(structuredClone(image), { languages: ['eng'], folder: join(path, '..') }));
  const blocks = (await withSheets(read, results, new Hidden())).blocks.filter((block) => block.kind !== 'image');
  return {
    seconds: (performance.now() - start) / 1000,
    peakMegabytes: process.resourceUsage().maxRSS / 1024,
    texts: blocks.map((block) => cellOfBlocks([block])),
  };
}

/** One less the share of characters added, lost or changed, counted over the whole file. Curly quotes count as straight. */
async function accuracyOf(expected: string[], read: string[]): Promise<number> {
  const { diffArrays } = await import('diff');
  const { default: levenshtein } = await import('damerau-levenshtein');
  const [truth, found] = [expected, read].map((texts) =>
    texts.join(' ').replace(/[‘’]/g, "'").replace(/[“”]/g, '"').split(/\s+/),
  ) as [string[], string[]];
  let [errors, lost, added] = [0, '', ''];
  for (const change of [...diffArrays(truth, found), { value: [], added: false, removed: false }]) {
    const text = change.value.map((word) => `${word} `).join('');
    if (change.removed) lost += text;
    else if (change.added) added += text;
    else [errors, lost, added] = [errors + levenshtein(lost, added).steps, '', ''];
  }
  return 1 - errors / truth.join(' ').length;
}

const { values } = parseArgs({
  options: { set: { type: 'string' }, pages: { type: 'string', default: '10,100' }, measure: { type: 'string' } },
});
if (values.measure) {
  process.stdout.write(JSON.stringify(await measure(values.measure)), () => process.exit());
} else {
  const root = join(import.meta.dirname, '..');
  const beside = join(root, '..', 'shared', 'eval', 'policies-github');
  const set = values.set ?? (existsSync(beside) ? beside : join(root, 'eval', 'sets', 'camera-shop'));
  const words = await wordsOf(set);
  const folder = await mkdtemp(join(tmpdir(), 'footnote-bench-'));
  console.log(
    `Text from ${set}\n\n| Pages | Characters right | Time | A page | Peak memory |\n| --- | --- | --- | --- | --- |`,
  );
  try {
    for (const pageCount of values.pages.split(',').map(Number)) {
      const [{ bytes, texts }, path] = [await scanOf(words, pageCount), join(folder, 'scan.pdf')];
      await writeFile(path, bytes);
      // A process for each size, so that its peak is its own.
      const output = execFileSync(
        process.execPath,
        ['--max-semi-space-size=8', import.meta.filename, '--measure', path],
        { maxBuffer: 1e8 },
      );
      const { seconds, peakMegabytes, texts: read }: Measurement = JSON.parse(String(output));
      const accuracy = await accuracyOf(texts, read);
      const times = `${seconds.toFixed(1)} s | ${(seconds / pageCount).toFixed(1)} s`;
      console.log(`| ${pageCount} | ${(100 * accuracy).toFixed(2)}% | ${times} | ${Math.round(peakMegabytes)} MB |`);
      if (accuracy < TARGET) process.exitCode = 1;
    }
  } finally {
    await rm(folder, { recursive: true });
  }
}
