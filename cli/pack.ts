// Gets a clone ready for `npm pack`. cli/package-hooks.mjs is the other half, which runs once it is installed.
import { cpSync, globSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../lib/platform/config/paths.ts';
import { buildIfStale } from './build.ts';
import { showProgress } from './progress.ts';

const BUILD = join(PACKAGE_ROOT, '.next');

/** Next.js notes where it was built, and works as well without knowing. */
function forgetBuildFolder(): void {
  const folder = JSON.stringify(PACKAGE_ROOT).slice(1, -1);
  const manifest = join(BUILD, 'required-server-files.json');
  writeFileSync(manifest, readFileSync(manifest, 'utf8').replaceAll(`"${folder}"`, '"."'));
}

/**
 * As a dependency, onnxruntime-node would fetch CUDA files during the user's install, and fail it behind a firewall.
 * So the package carries the CPU runtime instead: for Linux, and for the system that packs it.
 */
function carryModelRuntime(): void {
  const [from, to] = [join(PACKAGE_ROOT, 'node_modules'), join(BUILD, 'carried', 'node_modules')];
  const wanted = [
    'onnxruntime-{node,common}/{package.json,README.md,dist/**/*.{js,json}}',
    'onnxruntime-node/bin/*/linux',
    `onnxruntime-node/bin/*/${process.platform}/${process.arch}`,
  ];
  rmSync(to, { recursive: true, force: true });
  for (const path of globSync(wanted, { cwd: from })) cpSync(join(from, path), join(to, path), { recursive: true });
}

process.env.NEXT_TELEMETRY_DISABLED = '1';
await buildIfStale(showProgress());
forgetBuildFolder();
carryModelRuntime();
