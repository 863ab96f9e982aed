import { copyFile, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Tesseract from 'tesseract.js';
import { FootnoteError } from '../../../common/index.ts';
import type { Box } from '../pdf/geometry.ts';
import type { Bitmap } from './bitmap.ts';
import { dataFileOf, type OcrSettings } from './languages.ts';

export interface Word extends Box {
  text: string;
  /** From 0 to 100. */
  confidence: number;
}

export interface Engine {
  /** The words of each line, in the order that they seem to be read in. */
  linesIn(bitmap: Bitmap, layout: keyof typeof LAYOUTS): Promise<Word[][]>;
  /** The first page of a TIFF as a PNG. The engine carries the only TIFF decoder at hand. */
  pngOf(tiff: Uint8Array): Promise<Uint8Array>;
  stop(): Promise<unknown>;
}

const LAYOUTS = { page: Tesseract.PSM.AUTO, block: Tesseract.PSM.SINGLE_BLOCK, line: Tesseract.PSM.SINGLE_LINE };

let running: { key: string; engine: Promise<Engine> } | undefined;

/** Kept from page to page. It ends with the parser's process, which stops when it is idle. */
export async function engineFor(settings: OcrSettings): Promise<Engine> {
  const key = JSON.stringify(settings);
  if (running?.key !== key) {
    await stopEngine();
    running = { key, engine: start(settings) };
  }
  return running.engine.catch((error: unknown) => {
    running = undefined;
    throw error;
  });
}

export async function stopEngine(): Promise<void> {
  const stopping = running;
  running = undefined;
  await (await stopping?.engine)?.stop();
}

async function start(settings: OcrSettings): Promise<Engine> {
  const worker = await startWorker(settings);
  // Its remarks would go to the server's log. The path is in its own file system, in memory.
  await worker.setParameters({ user_defined_dpi: '300', debug_file: '/dev/null' });
  return {
    async linesIn({ data, width, height }, layout) {
      const image = Buffer.concat([Buffer.from(`P5 ${width} ${height} 255\n`), data]);
      await worker.setParameters({ tessedit_pageseg_mode: LAYOUTS[layout] });
      const { blocks } = (await worker.recognize(image, {}, { text: false, blocks: true })).data;
      return (blocks ?? [])
        .flatMap(({ paragraphs }) => paragraphs.flatMap(({ lines }) => lines))
        .map(({ words }) => words.map(wordOf).filter(({ text }) => text))
        .filter((words) => words.length > 0);
    },
    async pngOf(tiff) {
      const { imageGrey } = (await worker.recognize(Buffer.from(tiff), {}, { text: false, imageGrey: true })).data;
      return Buffer.from(imageGrey!.split(',')[1]!, 'base64');
    },
    stop: () => worker.terminate(),
  };
}

function wordOf({ text, confidence, bbox }: Tesseract.Word): Word {
  return { text: text.trim(), confidence, left: bbox.x0, right: bbox.x1, top: bbox.y0, bottom: bbox.y1 };
}

/** tesseract.js reads all languages from one folder, so they are gathered in a temporary one while it starts. */
async function startWorker({ languages, folder }: OcrSettings): Promise<Tesseract.Worker> {
  const files = languages.map((language) => dataFileOf(language, folder));
  const langPath = await mkdtemp(join(tmpdir(), 'footnote-ocr-'));
  try {
    for (const [index, file] of files.entries())
      await copyFile(file, join(langPath, `${languages[index]}.traineddata`));
    // A failure to start reaches only the error handler.
    return await new Promise((resolve, reject) => {
      const errorHandler = (cause: unknown): void => {
        const message = `OCR could not load the data for ${languages.join(', ')}. Replace its .traineddata file.`;
        reject(new FootnoteError('scanned', message, { cause }));
      };
      const options = { langPath, gzip: false, cacheMethod: 'none', errorHandler };
      Tesseract.createWorker([...languages], Tesseract.OEM.LSTM_ONLY, options).then(resolve, errorHandler);
    });
  } finally {
    await rm(langPath, { recursive: true, force: true });
  }
}
