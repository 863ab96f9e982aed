import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';
import { PACKAGE_ROOT } from '../../lib/platform/config/paths.ts';

const PACKAGED_CHROMIUM = '@sparticuz/chromium@158.0.1';

function installedBrowser() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  return [process.env.CHROME_PATH, chromium.executablePath(), ...onPath].find((path) => path && existsSync(path));
}

/** For machines that reach a package registry but not Playwright's downloads. It brings its own libraries. */
function packagedBrowser() {
  const folder = join(PACKAGE_ROOT, '.cache', 'browser');
  execFileSync('npm', ['install', '--prefix', folder, '--loglevel=error', PACKAGED_CHROMIUM], { stdio: 'inherit' });
  const unpack = `const { default: chromium } = await import('@sparticuz/chromium');
    const CHROME_PATH = await chromium.executablePath();
    const { LD_LIBRARY_PATH, FONTCONFIG_PATH } = process.env;
    console.log(JSON.stringify({ CHROME_PATH, LD_LIBRARY_PATH, FONTCONFIG_PATH }));`;
  // The package unpacks its libraries only where it believes that it runs on Lambda.
  const env = { ...process.env, AWS_EXECUTION_ENV: 'AWS_Lambda_nodejs22.x' };
  return JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '-e', unpack], { cwd: folder, env }).toString(),
  );
}

/** The environment that lets Playwright find a Chromium, installing one if the machine has none. */
export function ensureBrowser() {
  if (!installedBrowser()) {
    console.log('No Chromium was found, so one is being installed.');
    spawnSync(process.execPath, ['node_modules/@playwright/test/cli.js', 'install', '--no-shell', 'chromium'], {
      stdio: 'inherit',
      timeout: 300_000,
    });
  }
  return installedBrowser() ? { CHROME_PATH: installedBrowser() } : packagedBrowser();
}
