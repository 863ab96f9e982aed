import { type Box, heightOf, widthOf } from '../pdf/geometry.ts';
import type { ImageBlock } from '../structure.ts';
import { bitmapOf } from './bitmap.ts';
import { type Blot, blotsOf, densityOf } from './blots.ts';
import { canvasOf } from './decode.ts';
import { engineFor, type Word } from './engine.ts';
import type { OcrSettings } from './languages.ts';
import { withLeftovers } from './leftovers.ts';
import { type Phrase, phrasesOf } from './phrases.ts';
import { liftRules } from './rules.ts';
import { confidenceOf, hasLetters, NOISE, sifted } from './sift.ts';
import { uprightOf } from './upright.ts';

/** What OCR found on one page, in pixels of the page stood upright. */
export interface Sheet {
  width: number;
  height: number;
  phrases: Phrase[];
  rules: Box[];
  shades: Box[];
  dots: Box[];
  /** Some of its text was left out as unreadable. */
  hasGaps: boolean;
}

/** About 280 dpi for A4. */
const LONG_SIDE = 3300;

/** Undefined for a blank page. A picture with no readable text has no phrases. */
export async function recognise(image: ImageBlock, settings: OcrSettings): Promise<Sheet | undefined> {
  const page = bitmapOf(await canvasOf(image, LONG_SIDE, settings));
  const engine = await engineFor(settings);
  const upright = await uprightOf(page, engine);
  if (!upright) return undefined;
  const { bitmap, letter } = upright;
  const marks = liftRules(upright);
  const blots = blotsOf(bitmap).filter(({ area }) => area > 3);
  const dots = blots.filter((blot) => isBullet(blot, letter));
  // What was read badly, or as bare punctuation, gets a second try by itself.
  const read = (await engine.linesIn(bitmap, 'page'))
    .filter((line) => confidenceOf(line) >= NOISE && hasLetters(line))
    .map((line) => (/^[.,]$/.test(line[0]!.text) ? line.slice(1) : line));
  const lines = await withLeftovers(read, { bitmap, blots, letter }, engine);
  const seen = lines.flatMap((line) => phrasesOf(withoutBullets(line, dots), blots, bitmap));
  return { width: bitmap.width, height: bitmap.height, ...sifted(seen), ...marks, dots };
}

function isBullet(blot: Blot, letter: number): boolean {
  const [width, height] = [widthOf(blot), heightOf(blot)];
  return densityOf(blot) > 0.7 && Math.abs(width - height) < 0.25 * height && height > 0.35 * letter && height < letter;
}

/** Tesseract takes a bullet for "e", "¢" or "+". The layout code finds it among the dots. */
function withoutBullets(line: Word[], dots: Box[]): Word[] {
  return line.filter((word, index) => {
    const opens = index === 0 || word.left - line[index - 1]!.right > 2 * heightOf(line[index - 1]!);
    const isDot = (dot: Box): boolean =>
      dot.top < word.bottom &&
      dot.bottom > word.top &&
      Math.abs(dot.left - word.left) + Math.abs(dot.right - word.right) < widthOf(dot);
    return !(opens && word.text.length <= 2 && dots.some(isDot));
  });
}
