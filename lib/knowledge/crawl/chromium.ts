import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Browser } from 'playwright-core';
import { FootnoteError, messageOf } from '../../common/index.ts';
import type { Config } from '../../platform/index.ts';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const ON_WINDOWS = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];
/** The browser runs other people's scripts, so it gets none of our keys. */
const PASSED_ON =
  /^(?:PATH|HOME|TMPDIR|TE?MP|LANG|LD_LIBRARY_PATH|FONTCONFIG_PATH|XDG_\w+|SYSTEMROOT|LOCALAPPDATA|USERPROFILE)$/i;
/** No name or address resolves, so whatever is not fulfilled for the browser goes nowhere. */
const NO_NETWORK = [
  '--host-resolver-rules=MAP * ~NOTFOUND',
  '--no-proxy-server',
  '--disable-quic',
  '--webrtc-ip-handling-policy=disable_non_proxied_udp',
  '--force-webrtc-ip-handling-policy=disable_non_proxied_udp',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function usualPlaces(): string[] {
  const { PATH = '', PROGRAMFILES, 'PROGRAMFILES(X86)': older, LOCALAPPDATA } = process.env;
  return [
    ...PATH.split(delimiter).flatMap((folder) => (folder ? NAMES.map((name) => join(folder, name)) : [])),
    ...['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
      (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
    ),
    ...[PROGRAMFILES, older, LOCALAPPDATA].flatMap((folder) =>
      folder ? ON_WINDOWS.map((path) => join(folder, path)) : [],
    ),
    '/opt/google/chrome/chrome',
    '/snap/bin/chromium',
  ];
}

export const notDrawn = (why: string): FootnoteError =>
  new FootnoteError('empty', `This page is drawn by JavaScript, and was not read. ${why}`);

/** A browser with no network of its own. */
export async function launchChromium({
  CHROME_PATH,
  RENDER_PAGES,
}: Pick<Config, 'CHROME_PATH' | 'RENDER_PAGES'>): Promise<Browser> {
  if (!RENDER_PAGES) throw notDrawn('Set RENDER_PAGES=on, or print the page to PDF and upload that.');
  const { chromium } = await import('playwright-core');
  const executablePath = (CHROME_PATH ? [CHROME_PATH] : [...usualPlaces(), chromium.executablePath()]).find(existsSync);
  if (!executablePath)
    throw notDrawn(
      'Install Chromium or Chrome where Footnote runs, or name it in CHROME_PATH, and sync again. Or print the page to PDF and upload that.',
    );
  try {
    return await chromium.launch({
      executablePath,
      args: [...NO_NETWORK, '--disable-gpu', '--js-flags=--max-old-space-size=512'],
      // As root it does not start with one.
      chromiumSandbox: process.getuid?.() !== 0,
      env: Object.fromEntries(Object.entries(process.env).filter(([name]) => PASSED_ON.test(name))),
      // The server decides when to stop.
      handleSIGINT: false,
      handleSIGTERM: false,
      handleSIGHUP: false,
      timeout: 60_000,
    });
  } catch (error) {
    const cause = /sandbox/i.test(messageOf(error).replace(/<launching>.*/, ''))
      ? 'it could not make its sandbox'
      : messageOf(error).split('\n')[0];
    throw notDrawn(
      `Chromium did not start (${cause}). Check that it runs for Footnote's user, or name another in CHROME_PATH.`,
    );
  }
}
