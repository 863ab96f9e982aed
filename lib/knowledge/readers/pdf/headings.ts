import { isQuestion, LABEL_LEVEL, QUESTION_LEVEL } from '../plain-text.ts';
import type { Fragment } from './geometry.ts';
import { BULLET } from './lists.ts';

/** A paragraph with its lines joined. */
export interface Prose {
  text: string;
  lines: Fragment[];
}

const DEEPEST_LEVEL = 6;
const LARGER = 1.12;

/** The type size that most characters have. */
export function bodySizeOf(fragments: Fragment[]): number {
  const characters = new Map<number, number>();
  for (const { size, text } of fragments)
    characters.set(rounded(size), (characters.get(rounded(size)) ?? 0) + text.length);
  return [...characters].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 10;
}

const rounded = (size: number): number => Math.round(size * 2) / 2;

/** Ranks the styles that stand out from the body, and gives the level of each paragraph that is a heading. */
export function headingLevelsOf(paragraphs: Prose[], bodySize: number): Map<Prose, number> {
  const mostlyBold =
    paragraphs.filter(({ lines }) => lines[0]!.bold && lines.length > 1).length > paragraphs.length / 2;
  const prominences = paragraphs.map((paragraph) => prominenceOf(paragraph, bodySize, mostlyBold));
  const ranked = [...new Set(prominences)].sort((a, b) => b - a);
  const levels = new Map<Prose, number>();
  for (const [index, paragraph] of paragraphs.entries()) {
    const { text, lines } = paragraph;
    const followed = index + 1 < paragraphs.length;
    if (prominences[index]! > 0)
      levels.set(paragraph, Math.min(DEEPEST_LEVEL, ranked.indexOf(prominences[index]!) + 1));
    else if (BULLET.test(text) || lines[0]!.monospace) continue;
    else if (lines.length === 1 && isLabel(text)) levels.set(paragraph, LABEL_LEVEL);
    else if (isQuestion(text, followed)) levels.set(paragraph, QUESTION_LEVEL);
  }
  return levels;
}

/** Size counts first and weight second. Zero for body text. */
function prominenceOf({ text, lines }: Prose, bodySize: number, mostlyBold: boolean): number {
  const size = rounded(lines[0]!.size);
  const bold = lines.every((line) => line.bold);
  if (lines.length > 3 || text.length > 200 || !/\p{L}{2}/u.test(text) || BULLET.test(text)) return 0;
  const isSentence = /[.,;。]$/.test(text) && (text.split(' ').length > 4 || text.endsWith('。'));
  if (isSentence && size < 1.5 * bodySize) return 0;
  if (size >= LARGER * bodySize) return size + (bold ? 0.25 : 0);
  const statesValue = /:\s.*\d|\p{Sc}\s?\d/u.test(text) && !text.endsWith('?');
  return bold && !mostlyBold && !statesValue && size >= 0.88 * bodySize && text.length <= 140 ? size : 0;
}

function isLabel(text: string): boolean {
  const inCapitals = /^[\p{Lu}\s&,/'-]{6,}$/u.test(text);
  return text.length <= 70 && text.split(' ').length <= 8 && (inCapitals || /^[^\p{Ll}.!?][^.!?]*[:：]$/u.test(text));
}
