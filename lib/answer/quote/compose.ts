import type { Passage } from '../../../db/queries/search.ts';
import type { Segment } from '../exchange/segments.ts';
import type { Unit } from '../passages/units.ts';
import { labelOver, type Wording } from './label.ts';
import { withMarkdownLinks } from './links.ts';
import { sayRow } from './rows.ts';

/** Lays units out as an answer: the best passage first, and each passage in the document's order. */
export function composeQuote(units: Unit[], wording: Wording): Segment[] {
  const segments: Segment[] = [];
  const byPassage = Map.groupBy(units, ({ passage }) => passage.chunkId);
  let previous: Passage | undefined;
  for (const group of byPassage.values()) {
    const ordered = [...new Map(group.map((unit) => [unit.start, unit])).values()].sort((a, b) => a.start - b.start);
    const body = ordered.some(({ kind }) => kind !== 'heading')
      ? ordered.filter(({ kind }) => kind !== 'heading')
      : ordered;
    if (segments.length > 0) segments.push({ text: '\n\n' });
    const shown = layOut(body, wording.question);
    const label = labelOver(body[0]!, shown.map(({ text }) => text).join(''), {
      ...wording,
      previous,
      hasHeading: ordered[0]!.kind === 'heading',
    });
    if (label) segments.push({ text: label + (body[0]!.kind === 'paragraph' ? ' ' : '\n\n') });
    segments.push(...shown);
    previous = body[0]!.passage;
  }
  return segments;
}

/** Units that follow one another in the document share one citation. */
function layOut(units: Unit[], question: string): Segment[] {
  const segments: Segment[] = [];
  const severalRows = units.filter(({ kind }) => kind === 'row').length > 1;
  for (const [index, unit] of units.entries()) {
    const before = units[index - 1];
    const text =
      unit.kind === 'code'
        ? `\`\`\`\`\n${unit.text}\n\`\`\`\`\n`
        : (unit.kind === 'row' && severalRows ? '- ' : '') +
          withMarkdownLinks(unit.row ? sayRow(unit.row, question, unit.passage.language) : unit.text, unit);
    const gap = before ? gapBetween(before, unit) : '';
    const last = segments.at(-1);
    if (last?.support && before?.next?.start === unit.start) {
      last.text += gap + text;
      last.support.end = unit.end;
    } else {
      if (gap) segments.push({ text: gap });
      segments.push({ text, support: supportOf(unit.passage, unit) });
    }
  }
  return segments;
}

const supportOf = (passage: Passage, { start, end }: Unit): Segment['support'] => ({ passage, start, end });

function gapBetween(before: Unit, after: Unit): string {
  if (before.kind === 'paragraph' && after.kind === 'paragraph')
    return /[.!?]["'”’)]?$/.test(before.text) ? ' ' : '\n\n';
  return before.kind === after.kind && before.kind !== 'code' ? '\n' : '\n\n';
}
