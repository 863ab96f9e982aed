import { FootnoteError } from '../common/errors.ts';
import type { Footnote } from './footnote.ts';

/** The launcher opens Footnote and the web build serves it. They share no modules, only this global. */
const holder = globalThis as { runningFootnote?: Footnote };

export function setRunningFootnote(app: Footnote): void {
  holder.runningFootnote = app;
}

export function runningFootnote(): Footnote {
  if (!holder.runningFootnote)
    throw new FootnoteError(
      'unavailable',
      'Footnote is not running. Start it with footnote start, or npm start in a clone.',
    );
  return holder.runningFootnote;
}
