/** Resolves on the first request to stop. Later ones are ignored, since Ctrl-C arrives through every parent too. */
export function untilStopped(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
  });
}
