export interface Progress {
  label: string;
  done?: number;
  total?: number;
  unit?: 'bytes';
}

export type OnProgress = (progress: Progress) => void;

/** How a job watches and stops long work. */
export interface JobControl {
  signal?: AbortSignal;
  onProgress?(done: number, total: number): void;
}
