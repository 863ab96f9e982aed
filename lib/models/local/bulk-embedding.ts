import { Child } from '../../common/index.ts';
import type { ModelMethods } from './process.ts';
import type { ModelFiles } from './session.ts';

export interface BulkEmbedding {
  /** Undefined while there is too little work to be worth the processes. */
  embed(model: ModelFiles, texts: string[]): Promise<number[][]> | undefined;
  stop(): void;
}

interface Task {
  model: ModelFiles;
  text: string;
  result: PromiseWithResolvers<number[]>;
}

/** Starting a process costs about as much as embedding this many texts. */
const WORTH_STARTING = 48;
/** Idle processes are stopped, to give their memory back. */
const IDLE_MS = 10_000;
/** So that a process has its next text when it finishes one. */
const TEXTS_IN_HAND = 2;

/**
 * Embeds documents in `count` processes of one thread each, at a low priority. One model on all the cores
 * is slower: its threads wait for each other whenever the database or the parser takes a core.
 */
export function createBulkEmbedding(count: number): BulkEmbedding {
  const entry = new URL('./process.ts', import.meta.url);
  const lanes = Array.from({ length: count }, () => ({ child: new Child<ModelMethods>(entry), inHand: 0 }));
  const waiting: Task[] = [];
  let recentTexts = 0;
  let idle: NodeJS.Timeout | undefined;

  function stop(): void {
    clearTimeout(idle);
    recentTexts = 0;
    for (const { result } of waiting.splice(0)) result.reject(new Error('The models were stopped.'));
    for (const { child } of lanes) child.stop();
  }

  function dispatch(): void {
    clearTimeout(idle);
    while (waiting.length > 0) {
      const lane = lanes.reduce((a, b) => (b.inHand < a.inHand ? b : a));
      if (lane.inHand === TEXTS_IN_HAND) break;
      const { model, text, result } = waiting.shift()!;
      lane.inHand++;
      void lane.child
        .call('embedInBackground', { model: { ...model, threads: 1 }, text })
        .then(result.resolve, result.reject)
        .then(() => (lane.inHand--, dispatch()));
    }
    if (lanes.every(({ inHand }) => inHand === 0)) idle = setTimeout(stop, IDLE_MS).unref();
  }

  return {
    stop,
    embed(model, texts) {
      const isWorthIt = (recentTexts += texts.length) >= WORTH_STARTING && count > 1;
      const tasks = isWorthIt ? texts.map((text) => ({ model, text, result: Promise.withResolvers<number[]>() })) : [];
      for (const task of tasks) waiting.push(task);
      dispatch();
      return isWorthIt ? Promise.all(tasks.map(({ result }) => result.promise)) : undefined;
    },
  };
}
