import PQueue from 'p-queue';
import {
  Child,
  ChildExitedError,
  FootnoteError,
  isFootnoteError,
  messageOf,
  PARSE_MEMORY_MB,
  PARSE_TIMEOUT_MS,
} from '../../common/index.ts';
import type { ParserMethods } from './parser-process.ts';

export type Parser = Pick<Child<ParserMethods>, 'call' | 'stop'>;

/** An idle parser is stopped, to give its memory back. */
const IDLE_MS = 30_000;

/** Parses one file at a time in a child process, under a time and a memory cap. */
export function createParser({ timeoutMs = PARSE_TIMEOUT_MS, memoryMb = PARSE_MEMORY_MB } = {}): Parser {
  const child = new Child<ParserMethods>(new URL('./parser-process.ts', import.meta.url), [
    `--max-old-space-size=${memoryMb}`,
  ]);
  const queue = new PQueue({ concurrency: 1 });
  let timer: NodeJS.Timeout | undefined;
  const stopAfter = (delayMs: number): void => {
    clearTimeout(timer);
    timer = setTimeout(() => child.stop(), delayMs).unref();
  };

  async function capped(call: () => Promise<unknown>): Promise<unknown> {
    stopAfter(timeoutMs);
    try {
      return await call();
    } catch (error) {
      if (isFootnoteError(error)) throw error;
      throw error instanceof ChildExitedError
        ? new FootnoteError(
            'too_large',
            `Reading this file took over ${timeoutMs / 1000} s or ${memoryMb} MB. Split it.`,
          )
        : new FootnoteError('corrupt', `This file could not be read (${messageOf(error)}). Save it again and retry.`);
    } finally {
      stopAfter(IDLE_MS);
    }
  }

  return {
    call: (method, input) =>
      queue.add(() => capped(() => child.call(method, input))) as ReturnType<ParserMethods[typeof method]>,
    stop: () => child.stop(),
  };
}
