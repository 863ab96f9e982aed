import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { SETTING_NAMES } from '../../lib/platform/config/config.ts';
import { PACKAGE_ROOT } from '../../lib/platform/config/paths.ts';

/** Runs a real command, away from the developer's own settings and `.env`. */
export function launch(place, settings = {}, command = 'start', entry = 'main.ts') {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !SETTING_NAMES.includes(name) && name !== 'NODE_OPTIONS',
  );
  const child = spawn(process.execPath, [join(PACKAGE_ROOT, 'cli', entry), command], {
    cwd: place.folder,
    env: { ...Object.fromEntries(inherited), PORT: '0', ...place.settings, ...settings },
  });
  const exited = once(child, 'close').then(([code]) => code);
  const server = {
    pid: child.pid,
    output: '',
    exited,
    /** Resolves with the match once the output holds the pattern. */
    printed: (pattern) =>
      new Promise((resolve, reject) => {
        const look = () => pattern.test(server.output) && resolve(pattern.exec(server.output));
        for (const stream of [child.stdout, child.stderr]) stream.on('data', look);
        look();
        exited.then(() => reject(new Error(`The server stopped:\n${server.output}`)));
      }),
    ready: async () => (await server.printed(/ready at (\S+)\n[^]*Answers/))[1],
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return exited;
    },
  };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (server.output += text));
  return server;
}
