import type { OnProgress, Progress } from '../lib/progress.ts';

const LOG_EVERY_MS = 5000;

function describe({ label, done, total, unit }: Progress): string {
  if (done === undefined || !total) return `${label}…`;
  const amount = (value: number): number => (unit === 'bytes' ? Math.round(value / 1e6) : value);
  return `${label}: ${amount(done)} of ${amount(total)}${unit === 'bytes' ? ' MB' : ''}`;
}

/** Rewrites one line on a terminal. Elsewhere it prints a line every few seconds. */
export function showProgress(): OnProgress {
  const { stderr } = process;
  let last = { label: '', at: 0, lineOpen: false };
  return (progress) => {
    const finished = progress.done === undefined || progress.done >= (progress.total ?? 0);
    const isNew = progress.label !== last.label;
    if (!isNew && !finished && Date.now() - last.at < (stderr.isTTY ? 100 : LOG_EVERY_MS)) return;
    const opening = last.lineOpen ? (isNew ? '\n' : '\r\x1b[K') : '';
    last = { label: progress.label, at: Date.now(), lineOpen: stderr.isTTY && !finished };
    stderr.write(`${opening}${describe(progress)}${last.lineOpen ? '' : '\n'}`);
  };
}
