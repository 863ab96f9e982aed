import type { Methods, Reply, Request } from './child.ts';
import { isFootnoteError, messageOf } from './errors.ts';

/** The child's side of `Child`. */
export function serve(methods: Methods): void {
  // The parent decides when to stop, after finishing the requests it has.
  process.on('SIGINT', () => {}).on('SIGTERM', () => {});
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
  process.on('message', async ({ id, method, input }: Request) => {
    const reply: Reply = await methods[method]!(input as never).then(
      (output) => ({ id, output }),
      (error) => ({ id, error: { code: isFootnoteError(error) ? error.code : undefined, message: messageOf(error) } }),
    );
    if (process.connected) process.send?.(reply);
  });
}
