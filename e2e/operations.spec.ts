import { createServer } from 'node:http';
import { expect } from '@playwright/test';
import { measureChatScripts } from '../test/support/page-weight.ts';
import { onLoopback } from '../test/support/shop.ts';
import { AS_STAFF, askJson, configure, DEFECTIVE, test } from './fixtures.ts';

const MAX_SCRIPT_BYTES = 200_000;

const headersAt = async (url) => Object.fromEntries((await fetch(url, { method: 'HEAD' })).headers);

test('the chat page and the widget stay under 200 KB of gzipped JavaScript', async ({ page, quoting }) => {
  const shop = await onLoopback(
    createServer((_, response) =>
      response.setHeader('Content-Type', 'text/html').end(`<script src="${quoting}/widget.js"></script>`),
    ),
  );
  await configure(quoting, { widgetOrigins: [shop.url] });
  try {
    for (const [name, url] of Object.entries({ page: quoting, widget: shop.url })) {
      const { firstLoad, afterAnswer } = await measureChatScripts(page, url);
      console.log(`Scripts of the ${name}: ${firstLoad} bytes at first, ${afterAnswer} after an answer`);
      // React alone is more, so anything less is a broken measure.
      expect(firstLoad).toBeGreaterThan(50_000);
      expect(afterAnswer).toBeLessThan(MAX_SCRIPT_BYTES);
    }
  } finally {
    await configure(quoting, { reset: ['widgetOrigins'] });
    shop.close();
  }
});

test('markup that got into a page could run no script', async ({ page, quoting, violations }) => {
  await page.goto(quoting);
  await page.evaluate(() => document.body.insertAdjacentHTML('beforeend', '<img src="/logo" onerror="ran = true">'));
  await expect.poll(() => violations).toEqual(['script-src-attr inline on /']);
  expect(await page.evaluate(() => 'ran' in window)).toBe(false);
  violations.length = 0;
});

test('each kind of reply has its security headers', async ({ quoting }) => {
  const paths = ['/', '/embed', '/admin', '/nowhere', '/api/health', '/api/keys', '/logo', '/icon.svg'];
  const replies = await Promise.all(paths.map((path) => headersAt(quoting + path)));
  for (const headers of replies) {
    expect(headers).toMatchObject({
      'x-content-type-options': 'nosniff',
      'referrer-policy': 'strict-origin-when-cross-origin',
      'permissions-policy': expect.stringContaining('camera=()'),
    });
    expect(headers).not.toHaveProperty('strict-transport-security');
  }
  const directive = (name) =>
    replies.map((headers) => new RegExp(`${name} ([^;]+)`).exec(headers['content-security-policy'])?.[1]);
  expect(directive('frame-ancestors')).toEqual([undefined, "'self'", ...Array(6).fill("'none'")]);
  expect(replies.map((headers) => headers['x-frame-options'])).toEqual([
    undefined,
    undefined,
    ...Array(6).fill('DENY'),
  ]);
  const scripts = directive('script-src').slice(0, 4);
  for (const sources of scripts) expect(sources).toMatch(/^'self' 'nonce-[\w+/=]{24}'$/);
  expect(new Set(scripts).size).toBe(4);
  for (const headers of replies.slice(4))
    expect(headers['content-security-policy']).toMatch(/^sandbox; default-src 'none'/);
  expect(replies[4]['cache-control']).toContain('no-store');
});

test('a wrong method is told the right ones', async ({ quoting }) => {
  for (const [method, path, allowed] of [
    ['GET', '/api/support/chat', 'OPTIONS, POST'],
    ['PUT', `/api/jobs/${crypto.randomUUID()}`, 'GET, HEAD, OPTIONS'],
    ['POST', '/', 'GET, HEAD'],
  ]) {
    const response = await fetch(quoting + path, { method });
    expect([response.status, response.headers.get('allow')]).toEqual([405, allowed]);
    expect(await response.json()).toEqual({ code: 'method_not_allowed', error: expect.stringContaining(allowed) });
  }
});

test('a path that cannot be decoded is a bad request', async ({ quoting }) => {
  const response = await fetch(`${quoting}/api/jobs/%zz`);
  expect([response.status, (await response.json()).code]).toEqual([400, 'invalid_request']);
});

test('requests get ids, and are counted by route', async ({ quoting }) => {
  const { conversationId } = await askJson(quoting, DEFECTIVE);
  const read = await fetch(`${quoting}/api/support/conversations/${conversationId}`, {
    headers: { 'X-Request-Id': 'from-the-proxy' },
  });
  expect(read.headers.get('x-request-id')).toBe('from-the-proxy');

  const response = await fetch(`${quoting}/metrics`, { headers: AS_STAFF });
  expect(response.headers.get('content-type')).toContain('text/plain; version=0.0.4');
  const metrics = await response.text();
  expect(metrics).toMatch(/^footnote_http_requests_total{method="POST",route="\/api\/support\/chat",status="200"} \d/m);
  expect(metrics).toMatch(/^footnote_documents [1-9]/m);
  expect(metrics).toMatch(/^process_resident_memory_bytes [1-9]/m);
  expect(metrics).not.toContain(conversationId);
});
