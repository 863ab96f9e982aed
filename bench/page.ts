import { chromium } from '@playwright/test';
import { measureChatScripts } from '../test/support/page-weight.ts';
import { atMost, type BenchResult, type Setup } from './support/measure.ts';
import { emptyPlace, testHelper } from './support/place.ts';
import { startServer } from './support/server.ts';

export async function run(setup: Setup): Promise<BenchResult> {
  const server = await startServer(setup, await emptyPlace(setup));
  const { ensureBrowser } = await testHelper<{ ensureBrowser(): { CHROME_PATH: string } }>('browser');
  const environment = ensureBrowser();
  const browser = await chromium.launch({
    executablePath: environment.CHROME_PATH,
    env: { ...process.env, ...environment },
  });
  setup.defer(() => browser.close());
  const { afterAnswer } = await measureChatScripts(await browser.newPage(), server.url);
  return {
    rows: [atMost("The chat page's JavaScript, KB gzipped", afterAnswer / 1000, 200, 'through a first answer')],
    method: 'Every script that Chromium loads, inline ones too, until the source of a first answer is open.',
  };
}
