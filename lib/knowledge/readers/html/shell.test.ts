import { expect, test } from 'vitest';
import { readDocument } from '../read.ts';

const read = (body) =>
  readDocument({
    name: 'page.html',
    bytes: Buffer.from(`<!doctype html><title>Help</title><body>${body}<script src="/a.js"></script>`),
  });
const MENUS = '<header><nav><a href="/">Home</a></nav></header><footer>© 2026 Lumen. All rights reserved.</footer>';

test.each([
  '',
  '<noscript>Turn on JavaScript to use this site.</noscript><div id="root"><p>Loading…</p></div>',
  `${MENUS}<div id="root"></div>`,
  `${MENUS}<main><h1>Returns</h1><div id="article"></div></main>`,
  `${MENUS}<main><h1>Returns</h1><p>Loading the article...</p></main>`,
  '<div class="top">Lumen Help</div><app-root></app-root><div>© Lumen 2026</div>',
  '<div>Call us on 555 0100, day or night.</div><main></main>',
  '<h1>Help</h1><p>Find your answers here.</p><div id="app">Chargement…</div>',
  '<p>Please enable JavaScript to continue.</p>',
  '<div ng-app><h1>{{ article.title }}</h1><p>{{ article.body }}</p></div>',
])('a shell is refused with advice: %s', async (body) => {
  await expect(read(body)).rejects.toMatchObject({
    code: 'empty',
    message: expect.stringMatching(/JavaScript.*Chromium/),
  });
});

test.each([
  '<h1>Hours</h1><p>Closed on Sundays.</p>',
  '<h1>Closed on Sundays</h1>',
  '<h1>Hours</h1><p>Open 9 to 5</p><div id="root"></div>',
  '<div id="root"><h1>Loading paper</h1><p>Loading takes a minute.</p></div><noscript>You need to enable JavaScript.</noscript>',
  '<main><h1>Returns</h1><p>Within 21 days.</p></main><div id="chat-app">Loading…</div>',
  '<h1>Topics</h1><ul><li><a href="https://shop.example/a">Returns</a></ul><div id="fb-root"></div>',
  '<main><h1>Checkout is blank</h1><p>Enable JavaScript in your browser, then reload.</p></main>',
  '<main><h1>Something went wrong</h1><p>Restart the app.</p></main>',
])('a short page with scripts is read: %s', async (body) => {
  expect((await read(body)).blocks).not.toEqual([]);
});
