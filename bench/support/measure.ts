/** What a benchmark is given. */
export interface Setup {
  /** Folders in the format of an evaluation set. The first is ingested and asked; all lend text to the large index. */
  sets: string[];
  /** Runs at a fraction of the size, to try a change. */
  quick: boolean;
  /** Runs when the benchmark ends, last first. */
  defer(cleanUp: () => unknown): void;
}

export interface Row {
  work: string;
  measured: string;
  /** Absent for a figure that is only reported. */
  target?: { text: string; met: boolean };
}

export interface BenchResult {
  rows: Row[];
  method: string;
}

export async function timeOf(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

export const count = (value: number): string => Math.round(value).toLocaleString('en');
export const seconds = (milliseconds: number): string =>
  `${(milliseconds / 1000).toFixed(milliseconds < 1000 ? 2 : 1)} s`;
export const ms = (milliseconds: number): string =>
  `${milliseconds < 100 ? milliseconds.toFixed(1) : count(milliseconds)} ms`;

const round = (value: number): string => String(Number(value.toPrecision(3)));

export const atMost = (work: string, value: number, limit: number, detail: string): Row => ({
  work,
  measured: `${round(value)} (${detail})`,
  target: { text: `≤ ${limit}`, met: value <= limit },
});

export const atLeast = (work: string, value: number, limit: number, detail: string): Row => ({
  work,
  measured: `${round(value)} (${detail})`,
  target: { text: `≥ ${limit}`, met: value >= limit },
});
