import { sentenceRanges } from '../../language/index.ts';

const NUMBER = '[0-9０-９٠-٩]{1,3}';
const MARKER = String.raw`(?:\[\^?|[【［])(?:(?:source|passage)s? ?)?${NUMBER}(?:\s?[,;、，،-]\s?${NUMBER})*[\]】］](?!\()`;
export const MARKERS = new RegExp(String.raw`[ \t]*${MARKER}`, 'gi');

const LEADING_MARKERS = new RegExp(String.raw`^(?:[ \t]*${MARKER})*`, 'i');
/** The sentence splitter looks this far ahead to tell an abbreviation from a full stop. */
const LOOKAHEAD = 8;

/** Where the first sentence or line ends, citation markers included. Undefined until that is certain. */
function firstBoundary(text: string): number | undefined {
  const start = text.search(/\S/);
  if (start < 0) return undefined;
  const lineEnd = text.indexOf('\n', start);
  const line = text.slice(0, lineEnd < 0 ? undefined : lineEnd);
  // Blanked, so that "days.[1] Next" ends like "days. Next". A table row is never cut.
  const blanked = line.replace(MARKERS, (marker) => ' '.repeat(marker.length));
  const [first, second] = line[start] === '|' ? [] : sentenceRanges(blanked);
  if (!first || !second) return lineEnd < 0 ? undefined : lineEnd;
  const markerUnderWay = /^[[【［][^\]】］]{0,40}$/.test(line.slice(second.start));
  if (lineEnd < 0 && (markerUnderWay || line.length - second.start < LOOKAHEAD)) return undefined;
  return first.end + LEADING_MARKERS.exec(line.slice(first.end))![0].length;
}

/**
 * Regroups a model's text into sentences, each with the white space before it. They join to the
 * same text wherever the pieces were cut.
 */
export class SentenceStream {
  #pending = '';

  push(piece: string): string[] {
    this.#pending += piece.replaceAll('\r', '').replaceAll('\0', '');
    const sentences: string[] = [];
    for (let end; (end = firstBoundary(this.#pending)) !== undefined;) {
      sentences.push(this.#pending.slice(0, end));
      this.#pending = this.#pending.slice(end);
    }
    return sentences;
  }

  /** What is left when the model has finished. */
  end(): string[] {
    return this.push('\n');
  }
}
