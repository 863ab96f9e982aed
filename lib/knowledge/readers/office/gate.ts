import type { HiddenKind } from '../../../../db/schema/documents.ts';
import { cellOfBlocks } from '../blocks.ts';
import type { Hidden } from '../hidden-content.ts';
import { linkText } from '../link-text.ts';
import type { Block } from '../structure.ts';

/** A stretch of text in one format. */
export interface Run {
  text: string;
  /** Set when a reader does not see it, or sees it struck out. */
  unseen?: 'text' | 'struck';
}

export const textOfRuns = (runs: Run[]): string => runs.map(({ text }) => text).join('');

/** The gate for hidden content, and the place that a reader has come to. */
export class Gate {
  readonly #hidden: Hidden | undefined;
  place: string;

  /** Without `hidden` it lets everything through, to show staff all that a hidden part holds. */
  constructor(hidden?: Hidden, place = '') {
    this.#hidden = hidden;
    this.place = place;
  }

  admits(kind: HiddenKind, text: string, detail = ''): boolean {
    return this.#hidden?.admits(kind, text, [this.place, detail].filter(Boolean).join(', ')) ?? true;
  }

  /** Programs split a sentence into runs at will, so neighbours that are hidden alike are judged together. */
  text(runs: Run[]): string {
    const joined: Run[] = [];
    for (const run of runs.filter(({ text }) => text)) {
      const last = joined.at(-1);
      if (last && last.unseen === run.unseen) last.text += run.text;
      else joined.push({ ...run });
    }
    // A space in white still parts two words.
    const kept = ({ text, unseen }: Run): string => (!unseen || !text.trim() || this.admits(unseen, text) ? text : '');
    return joined.map(kept).join('');
  }

  /** A part that is hidden as a whole, if `kind` is set. Once admitted, what is hidden within it is judged in turn. */
  part(kind: HiddenKind | false | undefined, read: (gate: Gate) => Block[], detail = ''): Block[] {
    if (!kind || !this.#hidden) return read(this);
    return this.admits(kind, cellOfBlocks(read(new Gate())), detail) ? read(this) : [];
  }

  comment(text: string, detail = '', subject = ''): Block[] {
    if (!text.trim() || !this.admits('comments', text, detail)) return [];
    return [{ kind: 'paragraph', text: `Comment${subject && ` on ${subject}`}: ${text.trim()}` }];
  }
}

/** The runs of a link, with its address after them where that helps. The address is as hidden as its label. */
export function linked<R extends Run>(runs: R[], address: string | undefined): R[] {
  const filled = runs.filter(({ text }) => text.trim());
  const last = filled.findLast(({ unseen }) => !unseen) ?? filled.at(-1);
  const label = textOfRuns(runs.filter(({ unseen }) => unseen === last?.unseen));
  const suffix = linkText(label.trimEnd(), address).slice(label.trimEnd().length);
  const withSuffix = (text: string): string => text.trimEnd() + suffix + text.slice(text.trimEnd().length);
  return runs.map((run) => (run === last && suffix ? { ...run, text: withSuffix(run.text) } : run));
}
