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
import { lengthOf, uprightOf } from './upright.ts';

/** What OCR found on one page, in pixels of the page stood upright. */
export interface Sheet {
  width: number;
  height: number;
  phrases: Phrase[];
  rules: Box[];
  shades: Box[];
  dots: Box[];
  /** How many characters were seen among the text, and left out as unreadable. */
  lost: number;
}

/** About 280 dpi for A4. */
const LONG_SIDE = 3300;
/** Confidences: below the first a phrase is taken for noise, and a picture needs some words above the second. */
const [NOISE, SURE] = [45, 80];

/** Undefined for a blank page. A picture with no readable text has no phrases. */
export async function recognise(image: ImageBlock, settings: OcrSettings): Promise<Sheet | undefined> {
  const page = bitmapOf(await canvasOf(image, LONG_SIDE, settings));
  const engine = await engineFor(settings);
  const upright = await uprightOf(page, engine);
  if (!upright) return undefined;
  const { bitmap, letter } = upright;
  const marks = liftRules(bitmap, letter);
  const blots = blotsOf(bitmap).filter(({ area }) => area > 3);
  const dots = blots.filter((blot) => isBullet(blot, letter));
  const read = (await engine.linesIn(bitmap, 'page')).filter((line) => confidenceOf(line) >= NOISE);
  const lines = await withLeftovers(read, { bitmap, blots, letter }, engine);
  const { kept = [], noise = [] } = Object.groupBy(
    lines.flatMap((line) => phrasesOf(withBullets(line, dots), blots, bitmap)),
    ({ words }) => (confidenceOf(words) >= NOISE ? 'kept' : 'noise'),
  );
  const phrases = isText(kept) ? withoutStrays(kept) : [];
  const lost = lengthOf(noise.flatMap(({ words }) => words).filter(({ text }) => /[\p{L}\p{N}]{3}|\d/u.test(text)));
  return { width: bitmap.width, height: bitmap.height, phrases, ...marks, dots, lost };
}

export function confidenceOf(words: Word[]): number {
  return words.reduce((sum, { confidence, text }) => sum + confidence * text.length, 0) / lengthOf(words);
}

function isBullet(blot: Blot, letter: number): boolean {
  const [width, height] = [widthOf(blot), heightOf(blot)];
  return densityOf(blot) > 0.7 && Math.abs(width - height) < 0.25 * height && height > 0.35 * letter && height < letter;
}

/** Tesseract takes a bullet for "e", "¢" or "+". */
function withBullets(line: Word[], dots: Box[]): Word[] {
  return line.map((word, index) => {
    const opens = index === 0 || word.left - line[index - 1]!.right > 2 * heightOf(line[index - 1]!);
    const isDot = (dot: Box): boolean =>
      dot.top < word.bottom &&
      dot.bottom > word.top &&
      Math.abs(dot.left - word.left) + Math.abs(dot.right - word.right) < widthOf(dot);
    return opens && word.text.length <= 2 && dots.some(isDot) ? { ...word, text: '•', confidence: 100 } : word;
  });
}

const isSure = ({ text, confidence }: Word): boolean =>
  confidence >= SURE && /[\p{L}\p{N}]{3}|\d.\d|\p{Lo}/u.test(text);

/** Leaves and brickwork give scraps of letters, but hardly ever words that are sure. */
function isText(phrases: Phrase[]): boolean {
  const words = phrases.flatMap((phrase) => phrase.words);
  return lengthOf(words.filter(isSure)) >= Math.max(6, 0.2 * lengthOf(words));
}

/** A phrase with no sure word is kept only if it is long, or is level with real text, as a short cell is. */
function withoutStrays(phrases: Phrase[]): Phrase[] {
  const sound = phrases.filter(({ words }) => words.some(isSure));
  return phrases.filter((phrase) => {
    const { words, baseline, size } = phrase;
    if (words.some(isSure) || words.some(({ text }) => text.length > 5)) return true;
    const isLike = (other: Phrase): boolean => Math.abs(Math.log2(other.size / size)) < 0.5;
    const isLevel = (other: Phrase): boolean => Math.abs(other.baseline - baseline) < 0.7 * other.size;
    if (!words.some(({ text }) => /[\p{L}\p{N}]/u.test(text))) return confidenceOf(words) >= 70 && sound.some(isLevel);
    const isNear = (other: Phrase): boolean => Math.abs(other.baseline - baseline) < 4 * other.size;
    return sound.some((other) => isLike(other) && (isLevel(other) || (confidenceOf(words) >= SURE && isNear(other))));
  });
}
