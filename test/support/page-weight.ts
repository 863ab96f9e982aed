import { gzipSync } from 'node:zlib';
import type { Page, Response } from '@playwright/test';

const SAMPLE_QUESTION = 'How long is the return window for defective electronics?';

/**
 * The bytes of JavaScript that a new visitor loads, each file gzipped by itself and inline scripts
 * included: until the chat is idle, and in all once an answer's source is open. `url` is the chat
 * page, or a page that holds the widget and no other script.
 */
export async function measureChatScripts(
  page: Page,
  url: string,
  question: string = SAMPLE_QUESTION,
): Promise<{ firstLoad: number; afterAnswer: number }> {
  const sizes = new Map<string, Promise<number>>();
  async function sizeOf(response: Response): Promise<number> {
    const text = await response.text();
    if (response.request().resourceType() !== 'document') return gzipSync(text).length;
    const inline = [...text.matchAll(/<script[^>]*>([^]*?)<\/script>/g)].map(([, code]) => code).join('');
    return inline ? gzipSync(inline).length : 0;
  }
  function note(response: Response): void {
    if (/javascript|html/.test(response.headers()['content-type'] ?? '')) sizes.set(response.url(), sizeOf(response));
  }
  const total = async (): Promise<number> => (await Promise.all(sizes.values())).reduce((sum, size) => sum + size, 0);

  page.on('response', note);
  try {
    await page.goto(url, { waitUntil: 'networkidle' });
    const bubble = page.locator('footnote-chat button');
    const isWidget = (await bubble.count()) > 0;
    if (isWidget) await bubble.click();
    const chat = isWidget ? page.frameLocator('iframe') : page;
    const input = chat.getByLabel('Your question');
    await input.fill(question);
    const firstLoad = await total();

    await input.press('Enter');
    await chat.getByRole('list', { name: 'Sources' }).getByRole('button').first().click();
    await chat.getByRole('dialog').waitFor();
    return { firstLoad, afterAnswer: await total() };
  } finally {
    page.off('response', note);
  }
}
