import { type ChildProcess, fork } from 'node:child_process';
import { type ErrorCode, FootnoteError } from './errors.ts';

export type Methods = Record<string, (input: never) => Promise<unknown>>;

export interface Request {
  id: number;
  method: string;
  input: unknown;
}

export type Reply = { id: number; output: unknown } | { id: number; error: { code?: ErrorCode; message: string } };

export class ChildExitedError extends Error {}

interface Running {
  process: ChildProcess;
  waiting: Map<number, PromiseWithResolvers<unknown>>;
}

/** Calls functions in a child process, which starts on first use and again after a crash. */
export class Child<Served extends Methods> {
  readonly #entry: URL;
  readonly #execArgv: string[];
  #running?: Running;
  #nextId = 0;

  constructor(entry: URL, execArgv: string[] = []) {
    this.#entry = entry;
    // The default young heap is sized for the machine, and can hold 130 MB of garbage.
    this.#execArgv = ['--max-semi-space-size=8', ...execArgv];
  }

  call<Name extends keyof Served & string>(method: Name, input: Parameters<Served[Name]>[0]): ReturnType<Served[Name]> {
    const running = (this.#running ??= this.#start());
    const request: Request = { id: this.#nextId++, method, input };
    const reply = Promise.withResolvers<unknown>();
    running.waiting.set(request.id, reply);
    running.process.send(request);
    return reply.promise as ReturnType<Served[Name]>;
  }

  /** Calls under way fail with a `ChildExitedError`. */
  stop(): void {
    this.#running?.process.kill('SIGKILL');
    this.#running = undefined;
  }

  #start(): Running {
    const process = fork(this.#entry, { execArgv: this.#execArgv, serialization: 'advanced' });
    const running: Running = { process, waiting: new Map() };
    process.on('message', (reply: Reply) => {
      const waiter = running.waiting.get(reply.id);
      running.waiting.delete(reply.id);
      if ('output' in reply) return waiter?.resolve(reply.output);
      const { code, message } = reply.error;
      waiter?.reject(code ? new FootnoteError(code, message) : new Error(message));
    });
    const lost = (): void => {
      if (this.#running === running) this.stop();
      for (const waiter of running.waiting.values()) waiter.reject(new ChildExitedError('A child process stopped.'));
    };
    process.on('exit', lost).on('error', lost);
    return running;
  }
}
