import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const BENCHMARKS = ['pdf-scaling', 'console'];

const named = process.argv.slice(2);
if (named.some((name) => !BENCHMARKS.includes(name))) {
  console.error(`Usage: npm run bench -- [${BENCHMARKS.join('] [')}]`);
  process.exit(1);
}
for (const name of named.length > 0 ? named : BENCHMARKS) {
  console.log(`\n== ${name}`);
  const { status } = spawnSync(process.execPath, [join(import.meta.dirname, `${name}.ts`)], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
