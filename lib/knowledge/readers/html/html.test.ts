import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { readDocument } from '../read.ts';
import { linesOf } from '../testing.ts';

const page = (body: string): Promise<string[]> => linesOf('a', `<!doctype html><body>${body}`);

describe('HTML', () => {
  it('leaves out furniture, and keeps a one-line answer', async () => {
    const lines = await page(`<style>.old { display: none }</style><header><a href="/">Acme</a> Free delivery</header>
      <div><a href="/a">Shop</a> | <a href="/b">Help</a> | <a href="/c">Jobs</a></div>
      <div class="cookie-box">We use cookies. <button>Accept</button></div>
      <div class="has-sidebar"><h1>Returns<a href="#r">¶</a></h1><p>Within <del>30</del> 14 days.<p hidden>Draft<p class="old">Old
      <aside>Gifts too.</aside><aside><a href="/x">Other page</a></aside></div><div id="footer">© Acme</div><script>x()</script>`);
    expect(lines).toEqual(['# Returns', 'Within 14 days.', 'Gifts too.']);
  });

  it('keeps a page that hides until its script has run, and sections named like widgets', async () => {
    const lines = await page('<div hidden><h1>Help</h1><section id="newsletter">Unsubscribe any time.</section></div>');
    expect(lines).toEqual(['# Help', 'Unsubscribe any time.']);
  });

  it('keeps a cookie policy', async () => {
    expect(await page('<main><div class="cookie-policy"><p>We use cookies for the basket.</div></main>')).toEqual([
      'We use cookies for the basket.',
    ]);
  });

  it.each([
    '<details><summary>Open?</summary>Daily.</details>',
    '<button aria-expanded="false" aria-controls="a">Open?</button><div id="a" hidden>Daily.</div>',
    '<h3><button>Open?</button></h3><div style="display:none">Daily.</div>',
    '<div class="card-header"><a href="#a" data-toggle="collapse">Open?</a></div><div id="a" class="collapse">Daily.</div>',
    '<div class="faq-question">Open?</div><div class="faq-answer" aria-hidden="true">Daily.</div>',
    '<dl><dt>Open?<dd>Daily.</dl>',
    '<p><strong>Open?</strong><br>Daily.',
    '<table><tr><td>Question<td>Answer<tr><td>Open?<td>Daily.</table>',
  ])('reads the FAQ %s', async (html) => {
    expect(await page(html)).toEqual(['# Open?', 'Daily.']);
  });

  it('keeps the facts of a product page', async () => {
    const lines =
      await page(`<form><h1>Mug</h1><p><s>$15</s> $12</p><p>Size <select name="size"><option>S<option>L</select></p>
      <button>Add to cart</button><dl><dt>Holds<dd>350 ml</dl><table><tr><th>Colour<td>Red<tr><th>Lid<td><img alt="Yes"></table></form>`);
    expect(lines).toEqual(['# Mug', '$12', 'Size S, L', 'Holds: 350 ml', 'Colour: Red', 'Lid: Yes']);
  });

  it('lays out spans', async () => {
    const lines = await page(`<table><caption>Fees</caption><tr><th rowspan=2>Zone<th colspan=2>Fee<tr><th>S<th>L
      <tr><td rowspan=2>EU<td>$5<td>$9<tr><td colspan=2>Free</table>`);
    expect(lines).toEqual(['Fees', '| Zone | Fee S | Fee L |', '| EU | $5 | $9 |', '| EU | Free | Free |']);
  });

  it('reads lists, code and layout tables', async () => {
    const lines = await page(
      '<table><tr><td><h2>Steps</h2><ol start=3><li>Pack<ul><li>Well</ul><li>Post</ol><td><pre>a\n b</pre></table>',
    );
    expect(lines).toEqual(['# Steps', '3. Pack', '- Well', '4. Post', 'a\n b']);
  });

  it('shows an address only where the label needs it', async () => {
    const lines = await page(
      '<p>Ask <a href="mailto:a@shop.example">us</a> about <a href="https://shop.example/m">mugs</a> <a href="https://shop.example/f">here</a>.',
    );
    expect(lines).toEqual(['Ask us (a@shop.example) about mugs here (https://shop.example/f).']);
  });

  it("prefers the server's charset to the page's", async () => {
    const bytes = iconv.encode('<meta charset="iso-8859-2"><p>č', 'iso-8859-2');
    expect(await linesOf('a', bytes)).toEqual(['č']);
    expect((await readDocument({ name: 'a', bytes, charset: 'latin1' })).blocks).toEqual([
      { kind: 'paragraph', text: 'è' },
    ]);
  });

  it('refuses endless nesting', async () => {
    await expect(page('<div>'.repeat(5000))).rejects.toMatchObject({ code: 'too_large' });
  });

  it('gives a crawler the links, even of a page that is all menus', async () => {
    const html = `<head><base href="/help/"><link rel="canonical" href="home"><meta name="ROBOTS" content="noindex, follow">
      <nav><a href="a#x">A</a><a href="a">A</a><a href="mailto:a@shop.example">M</a><a href="http://">Bad</a></nav>`;
    const url = 'https://shop.example/';
    const links = { urls: [`${url}help/a`], canonical: `${url}help/home`, noindex: true, nofollow: false };
    expect(await readDocument({ name: url, url, bytes: Buffer.from(html) })).toMatchObject({ blocks: [], links });
  });
});
