import { useEffect, useEffectEvent, useState } from 'react';
import type { Job } from '@/db/queries/jobs.ts';
import { storedValue } from '../../browser-storage.ts';
import { type Json, useApi } from '../api.ts';

export interface Jobs {
  /** Those under way, then the failed, then the done. A file or site is here once, with its latest job. */
  shown: Json<Job>[];
  reread(): Promise<unknown>;
  clearFinished(): void;
}

const SHOWN_FOR_MS = 24 * 3600_000;
const ORDER = ['running', 'queued', 'failed', 'done'];
const clearedUpTo = storedValue('localStorage', 'footnote.activity-cleared');

export const isOpen = ({ state }: Json<Job>): boolean => state === 'queued' || state === 'running';

/** An upload that has the name of an unrelated document. */
export const needsChoice = ({ code }: Json<Job>): boolean => code === 'unrelated';

/** The server's jobs, so that progress is still there after a reload. */
export function useJobs(onFinished: () => unknown): Jobs {
  const [cleared, setCleared] = useState(() => clearedUpTo.get() ?? '');
  const [oldest] = useState(() => new Date(Date.now() - SHOWN_FOR_MS).toISOString());
  const [isBusy, setIsBusy] = useState(false);
  const { data, mutate } = useApi<{ jobs: Job[] }>('/api/jobs?limit=300', {
    refreshInterval: isBusy ? 700 : 15_000,
    onSuccess: ({ jobs }) => setIsBusy(jobs.some(isOpen)),
  });
  // A site's preview is shown in its own dialog.
  const jobs = data?.jobs.filter(({ kind }) => kind !== 'crawl-preview') ?? [];

  const lastFinished = jobs.reduce((last, job) => (!isOpen(job) && job.updatedAt > last ? job.updatedAt : last), '');
  const finished = useEffectEvent(onFinished);
  useEffect(() => {
    if (lastFinished) finished();
  }, [lastFinished]);

  return {
    shown: [...Map.groupBy(jobs, ({ subject }) => subject).values()]
      .map((ofSubject) => ofSubject.find(isOpen) ?? ofSubject.find(needsChoice) ?? ofSubject[0]!)
      .filter((job) => isOpen(job) || needsChoice(job) || (job.updatedAt > cleared && job.updatedAt > oldest))
      .toSorted((a, b) => ORDER.indexOf(a.state) - ORDER.indexOf(b.state)),
    reread: () => mutate(),
    clearFinished() {
      clearedUpTo.set(lastFinished);
      setCleared(lastFinished);
    },
  };
}
