import type { Writable } from 'node:stream';
import { type Logger, pino, stdTimeFunctions } from 'pino';
import { driverError } from '../../../db/errors.ts';
import type { Config } from '../config/config.ts';

const MAX_UNWRITTEN_BYTES = 4 * 1024 * 1024;

export type LogOutput = Writable & { isTTY?: boolean; _handle?: { setBlocking?(blocking: boolean): void } };

function writeLine(output: LogOutput, line: string): void {
  if (output.writableLength > MAX_UNWRITTEN_BYTES) return;
  // Each child process that inherits a pipe makes it blocking, and a stalled reader would then stop the server.
  if (!output.isTTY && process.platform !== 'win32') output._handle?.setBlocking?.(false);
  output.write(line);
}

/** One JSON object a line, each with the `ids` of the moment. A line that cannot be written is dropped. */
export function createLog(level: Config['LOG_LEVEL'], ids: () => object | undefined, output: LogOutput): Logger {
  // Unheard, a full disk or a closed pipe would end the process. There is nowhere left to report it.
  if (output.listenerCount('error') === 0) output.on('error', () => {});
  return pino(
    {
      level,
      base: undefined,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (name) => ({ level: name }) },
      // A copy, because pino merges each line's fields into it.
      mixin: () => ({ ...ids() }),
      // Only the driver's own error is logged: the wrapper repeats the query's parameters, which hold messages.
      serializers: { err: (error) => driverError(error).stack },
    },
    { write: (line) => writeLine(output, line) },
  );
}
