import type { Progress } from '../lib/common/progress.ts';
import { oneLine } from './terminal.ts';

export interface ProgressLine {
  /** `detail` says what is under way. Unlike a new label, a new detail starts no line. */
  (progress: Progress & { detail?: string }): void;
  /** Wipes an unfinished line, so that something else can be printed. */
  clear(): void;
}

const LOG_EVERY_MS = 5000;
const WIPE_LINE = '\r\x1b[K';

function describe({ label, done, total, unit, detail }: Parameters<ProgressLine>[0]): string {
  if (done === undefined || !total) return `${label}…`;
  const amount = (value: number): number => (unit === 'bytes' ? Math.round(value / 1e6) : value);
  return `${label}: ${amount(done)} of ${amount(total)}${unit === 'bytes' ? ' MB' : ''}${detail ? ` (${detail})` : ''}`;
}

/** Rewrites one line on a terminal. Elsewhere it prints a line every few seconds. */
export function showProgress(): ProgressLine {
  const { stderr } = process;
  let last = { label: '', at: 0, lineOpen: false };
  const show = (progress: Parameters<ProgressLine>[0]): void => {
    const finished = progress.done === undefined || progress.done >= (progress.total ?? 0);
    const isNew = progress.label !== last.label;
    if (!isNew && !finished && Date.now() - last.at < (stderr.isTTY ? 100 : LOG_EVERY_MS)) return;
    const opening = last.lineOpen ? (isNew ? '\n' : WIPE_LINE) : '';
    last = { label: progress.label, at: Date.now(), lineOpen: stderr.isTTY && !finished };
    const line = oneLine(describe(progress));
    // A line that wraps cannot be rewritten.
    stderr.write(opening + (last.lineOpen ? line.slice(0, (stderr.columns || 80) - 1) : `${line}\n`));
  };
  const clear = (): void => {
    if (!last.lineOpen) return;
    stderr.write(WIPE_LINE);
    last = { ...last, at: 0, lineOpen: false };
  };
  return Object.assign(show, { clear });
}
