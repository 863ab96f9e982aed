import { isFootnoteError } from '../../common/index.ts';
import { type Instruments, type Scope, scopeOf } from './scope.ts';

interface Stage {
  scope: Scope;
  end(failure?: string): void;
}

const kindOf = (error: unknown): string =>
  isFootnoteError(error) ? error.code : error instanceof Error ? error.name : 'Error';

function beginStage({ metrics, tracing }: Instruments, name: string, parent: Scope = {}): Stage {
  const span = tracing?.start(name, parent.span);
  const observe = metrics.stageSeconds.startTimer({ stage: name });
  return {
    scope: scopeOf(parent.ids, span),
    end(failure) {
      observe();
      span?.end(failure);
    },
  };
}

async function runToEnd<T>({ scopes }: Instruments, { scope, end }: Stage, work: () => Promise<T>): Promise<T> {
  try {
    const result = await scopes.run(scope, work);
    end();
    return result;
  } catch (error) {
    end(kindOf(error));
    throw error;
  }
}

export function observeStage<T>(instruments: Instruments, name: string, work: () => Promise<T>): Promise<T> {
  return runToEnd(instruments, beginStage(instruments, name, instruments.scopes.getStore()), work);
}

export function observeJob<T>(instruments: Instruments, kind: string, id: string, work: () => Promise<T>): Promise<T> {
  const span = instruments.tracing?.start(`job ${kind}`, undefined, { 'footnote.job.id': id });
  function end(failure?: string): void {
    instruments.metrics.jobRuns.inc({ kind, outcome: failure ? 'failed' : 'done' });
    span?.end(failure);
  }
  return runToEnd(instruments, { scope: scopeOf({ jobId: id }, span), end }, work);
}

/** A generator resumes in the scope of whoever pulls it, so each pull is moved into the stage's own. */
export function observeSteps<Y, R>(
  instruments: Instruments,
  name: string,
  steps: AsyncGenerator<Y, R>,
): AsyncGenerator<Y, R> {
  const parent = instruments.scopes.getStore();
  let stage: Stage | undefined;
  let hasEnded = false;
  function end(failure?: string): void {
    if (!hasEnded) stage?.end(failure);
    hasEnded = true;
  }

  async function resume(step: () => Promise<IteratorResult<Y, R>>): Promise<IteratorResult<Y, R>> {
    try {
      const result = await instruments.scopes.run(stage?.scope ?? parent ?? {}, step);
      if (result.done) end();
      return result;
    } catch (error) {
      end(kindOf(error));
      throw error;
    }
  }

  const observed: AsyncGenerator<Y, R> = {
    next(...sent) {
      stage ??= beginStage(instruments, name, parent);
      return resume(() => steps.next(...sent));
    },
    return: (value) => resume(() => steps.return(value)),
    throw: (error) => resume(() => steps.throw(error)),
    [Symbol.asyncIterator]: () => observed,
    [Symbol.asyncDispose]: async () => void (await observed.return(undefined as R)),
  };
  return observed;
}
