import type { Drawing } from '../pdf/drawing.ts';
import { type Box, centreOf, heightOf, median, share, widthOf } from '../pdf/geometry.ts';
import { RIGHT_TO_LEFT } from '../pdf/scripts.ts';
import { noShapes } from '../pdf/shapes.ts';
import type { Glyph } from '../pdf/show-text.ts';
import type { Phrase } from './phrases.ts';
import type { Sheet } from './recognise.ts';
import { lengthOf } from './sift.ts';

/** A picture has no size of its own, so its usual type is taken to be this many points. */
const BODY_SIZE = 11;
/** How far a measured size can be from the true one, and how much thicker bold strokes are at least. */
const [SIZE_NOISE, BOLD] = [0.11, 1.22];
/** In ems: the room that a word has beyond its ink. */
const BEARING = 0.06;

/** The median, with each character counted. */
const usualOf = <T>(items: T[], count: (item: T) => number, valueOf: (item: T) => number): number =>
  median(items.flatMap((item) => Array<number>(count(item)).fill(valueOf(item))));

const bodySizeOf = ({ phrases }: Sheet): number =>
  usualOf(
    phrases,
    ({ words }) => lengthOf(words),
    ({ size }) => size,
  );

/** Sheets as the PDF reader would have drawn them, so that the one layout code finds their columns and tables. */
export function drawingsOf(sheets: Sheet[]): Drawing[] {
  // Pages of one size share a scale, so that their headers and footers fall in the same place.
  const shapeOf = ({ width, height }: Sheet): number => Math.round(Math.max(width, height) / 150);
  const alike = Map.groupBy(sheets, shapeOf);
  const scales = new Map([...alike].map(([shape, same]) => [shape, BODY_SIZE / median(same.map(bodySizeOf))]));
  const scaleOf = (sheet: Sheet): number => scales.get(shapeOf(sheet))!;
  const sizes = typeSizesOf(
    sheets.flatMap((sheet) => sheet.phrases.map((phrase) => ({ phrase, size: phrase.size * scaleOf(sheet) }))),
  );
  return sheets.map((sheet) => drawingOf(sheet, scaleOf(sheet), sizes));
}

/** Measured sizes scatter, so each is drawn to the commonest size near it. */
function typeSizesOf(measured: { phrase: Phrase; size: number }[]): Map<Phrase, number> {
  const sizes = new Map<Phrase, number>();
  for (let left = measured; left.length > 0; left = left.filter(({ phrase }) => !sizes.has(phrase))) {
    const usual = usualOf(
      left,
      ({ phrase }) => lengthOf(phrase.words),
      ({ size }) => size,
    );
    for (const { phrase, size } of left) {
      // A few letters give a rougher measure.
      const noise = lengthOf(phrase.words) < 6 ? 1.7 * SIZE_NOISE : SIZE_NOISE;
      if (Math.abs(size / usual - 1) <= noise) sizes.set(phrase, usual);
    }
  }
  return sizes;
}

function drawingOf(sheet: Sheet, scale: number, sizes: Map<Phrase, number>): Drawing {
  const scaled = ({ left, right, top, bottom }: Box): Box => ({
    left: left * scale,
    right: right * scale,
    top: top * scale,
    bottom: bottom * scale,
  });
  const weights = sheet.phrases.flatMap((phrase) => phrase.words.map((word) => word.weight / sizes.get(phrase)!));
  const regular = weights.sort((a, b) => a - b)[Math.floor(0.4 * weights.length)]!;
  const rules = sheet.rules.map(scaled);
  return {
    ...{ ...noShapes(), images: [], comments: [], deletions: [] },
    page: scaled({ left: 0, top: 0, right: sheet.width, bottom: sheet.height }),
    glyphs: sheet.phrases.flatMap((phrase) => glyphsOf(phrase, scale, sizes.get(phrase)!, regular)),
    rules: rules.map((rule) =>
      widthOf(rule) > heightOf(rule) ? rule : { ...rule, left: centreOf(rule), right: centreOf(rule) },
    ),
    shades: sheet.shades.map(scaled),
    dots: sheet.dots.map(scaled),
    bars: rules
      .filter((rule) => widthOf(rule) > heightOf(rule))
      .map(({ left, right, top, bottom }) => {
        const y = (top + bottom) / 2;
        return { from: [left, y], to: [right, y], thickness: bottom - top, step: 1 };
      }),
  };
}

function glyphsOf({ words, baseline }: Phrase, scale: number, size: number, regular: number): Glyph[] {
  const isHeavy = ({ weight }: Phrase['words'][number]): boolean => weight / size > BOLD * regular;
  const allBold = share(words, isHeavy) >= 0.7;
  const plain = { y: baseline * scale, size, angle: 0, opensRun: false, monospace: false };
  return words.flatMap((word, index) => {
    const letters = [...new Intl.Segmenter().segment(word.text)].map(({ segment }) => segment);
    // The layout code takes glyphs as they stand from left to right.
    if (RIGHT_TO_LEFT.test(word.text)) letters.reverse();
    const room = (words[index + 1]?.left ?? Infinity) * scale - word.right * scale;
    const left = word.left * scale;
    // Tesseract has parted the words, so a gap must be left between them however their boxes lie.
    const right = word.right * scale + Math.min(2 * BEARING * size, room - 0.15 * size);
    const width = Math.max(0.01, right - left) / letters.length;
    const bold = allBold || (isHeavy(word) && letters.length > 2);
    const glyphs = letters.map((text, place) => ({ ...plain, text, x: left + place * width, width, bold }));
    return [...glyphs, { ...plain, text: ' ', x: right, width: 0.1 * size, bold }];
  });
}
