import type { Passage } from '../../../db/queries/search.ts';
import { RECORD_MEDIA_TYPE } from '../../../db/schema/documents.ts';
import type { Cited } from '../cited-text.ts';
import { isListEntry, type Unit } from './units.ts';

const FRAGMENT_WORDS = 5;

/** Lays units out as an answer: the best passage first, and each passage in the document's order. */
export function composeQuote(units: Unit[]): Cited[] {
  const stretches: Cited[] = [];
  const byPassage = Map.groupBy(units, ({ passage }) => passage.chunkId);
  for (const group of byPassage.values()) {
    const ordered = [...new Map(group.map((unit) => [unit.start, unit])).values()].sort((a, b) => a.start - b.start);
    const body = ordered.some(({ kind }) => kind !== 'heading')
      ? ordered.filter(({ kind }) => kind !== 'heading')
      : ordered;
    if (stretches.length > 0) stretches.push({ text: '\n\n' });
    const heading = neededHeading(body[0]!, ordered[0]!.kind === 'heading');
    if (heading) stretches.push({ text: heading + (body[0]!.kind === 'paragraph' ? ' ' : '\n\n') });
    stretches.push(...layOut(body));
  }
  return stretches;
}

/** Records, rows, list entries, fragments and a bare yes or no take their meaning from the heading above them. */
function neededHeading(first: Unit, leansOnHeading: boolean): string | undefined {
  const { headingPath, title, mediaType } = first.passage;
  if (mediaType === RECORD_MEDIA_TYPE && !first.text.includes(title)) return `${title}:`;
  const heading = headingPath.at(-1) ?? (first.kind === 'row' ? title : undefined);
  const isFragment = first.text.split(' ').length < FRAGMENT_WORDS && /\s|^[\p{sc=Latin}\d]/u.test(first.text);
  const needed =
    leansOnHeading || first.kind === 'row' || isListEntry(first) || isFragment || /^(?:Yes|No)[,.!]/.test(first.text);
  if (!heading || !needed || first.kind === 'heading') return undefined;
  return /[?？.!]$/.test(heading) ? heading : `${heading}:`;
}

/** Units that follow one another in the document share one citation. */
function layOut(units: Unit[]): Cited[] {
  const stretches: Cited[] = [];
  const severalRows = units.filter(({ kind }) => kind === 'row').length > 1;
  for (const [index, unit] of units.entries()) {
    const before = units[index - 1];
    const text =
      unit.kind === 'code'
        ? `\`\`\`\`\n${unit.text}\n\`\`\`\`\n`
        : (unit.kind === 'row' && severalRows ? '- ' : '') + unit.text;
    const gap = before ? gapBetween(before, unit) : '';
    const last = stretches.at(-1);
    if (last?.support && before?.next?.start === unit.start) {
      last.text += gap + text;
      last.support.end = unit.end;
    } else {
      if (gap) stretches.push({ text: gap });
      stretches.push({ text, support: supportOf(unit.passage, unit) });
    }
  }
  return stretches;
}

const supportOf = (passage: Passage, { start, end }: Unit): Cited['support'] => ({ passage, start, end });

function gapBetween(before: Unit, after: Unit): string {
  if (before.kind === 'paragraph' && after.kind === 'paragraph')
    return /[.!?]["'”’)]?$/.test(before.text) ? ' ' : '\n\n';
  return before.kind === after.kind && before.kind !== 'code' ? '\n' : '\n\n';
}
