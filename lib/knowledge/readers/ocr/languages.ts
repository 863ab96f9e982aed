import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { FootnoteError } from '../../../common/index.ts';

export interface OcrSettings {
  /** Tesseract's codes, such as `eng` and `chi_sim`. */
  languages: string[];
  /** Where `.traineddata` files may have been put. */
  folder: string;
}

/** The file that holds a language's data. Nothing is ever downloaded. */
export function dataFileOf(language: string, folder: string): string {
  const name = `${language}.traineddata`;
  const packaged = packageFolderOf(language);
  const found = [
    ...[folder, join(folder, 'tessdata')].flatMap((place) => [join(place, name), join(place, `${name}.gz`)]),
    ...(packaged ? ['4.0.0_best_int', '4.0.0'].map((version) => join(packaged, version, `${name}.gz`)) : []),
  ].find((path) => existsSync(path));
  if (found) return found;
  throw new FootnoteError(
    'scanned',
    `OCR_LANGUAGES names "${language}", whose data is not installed. ` +
      `Install the package @tesseract.js-data/${language}, or put ${name} in MODEL_CACHE_DIR.`,
  );
}

function packageFolderOf(language: string): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve(`@tesseract.js-data/${language}/package.json`));
  } catch {
    return undefined;
  }
}
