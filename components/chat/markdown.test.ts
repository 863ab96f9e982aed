import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, it } from 'vitest';
import { renderMarkdown } from './markdown.tsx';
import { parseAnswer } from './parse-answer.ts';

function htmlOf(answer, ends = []) {
  const tree = parseAnswer(
    answer,
    ends.map((end) => ({ end })),
  );
  const html = renderToStaticMarkup(renderMarkdown(tree, (index) => createElement('sup', null, index), 'Done'));
  return html.replaceAll(' target="_blank" rel="noreferrer"', '').replaceAll('\n', '');
}

it.each([
  ['', ''],
  ['## A *b* **c** ~~d~~ ~e~ `f`', '<h2>A <em>b</em> <strong>c</strong> <del>d</del> ~e~ <code>f</code></h2>'],
  ['> a  \nb\n\n---\n\n```\n<c>\n```', '<blockquote><p>a<br/>b</p></blockquote><hr/><pre><code>&lt;c&gt;</code></pre>'],
  ['3. a\n   - b\n4. c', '<ol start="3"><li>a<ul><li>b</li></ul></li><li>c</li></ol>'],
  ['1. a\n   b\n2. c', '<ol start="1"><li><p>ab</p></li><li>c</li></ol>'],
  ['- a\n\n- b', '<ul><li><p>a</p></li><li><p>b</p></li></ul>'],
  [
    '| a | b |\n| - | -: |\n| c |',
    '<table><thead><tr><th>a</th><th style="text-align:right">b</th></tr></thead><tbody><tr><td>c</td><td style="text-align:right"></td></tr></tbody></table>',
  ],
  ['[a][x]\n\n[X]: https://example.com', '<p><a href="https://example.com">a</a></p>'],
  ['See example.com/returns.', '<p>See <a href="https://example.com/returns">example.com/returns</a>.</p>'],
  ['help@example.com', '<p><a href="mailto:help@example.com">help@example.com</a></p>'],
  ['[a](javascript:void) [b](/admin) [c][x]\n\n[x]: data:text/html,', '<p>a b c</p>'],
  [
    '[a](JaVaScRiPt:x) [b](vbscript:x) [c](//example.com) [d](file:///etc) <javascript:x>',
    '<p>a b c d javascript:x</p>',
  ],
  ['[a](java&#115;cript:x) [b](HTTPS://example.com)', '<p>a <a href="HTTPS://example.com">b</a></p>'],
  ['[example.com/a][x]\n\n[x]: https://example.org', '<p><a href="https://example.org">example.com/a</a></p>'],
  ['![a](https://example.com/p) ![b][x]\n\n[x]: https://example.com/p', '<p>a b</p>'],
  ['<script>a</script>\n\nb <sup>0</sup>', '&lt;script&gt;a&lt;/script&gt;<p>b &lt;sup&gt;0&lt;/sup&gt;</p>'],
])('shows %j', (answer, html) => expect(htmlOf(answer)).toBe(html));

it('keeps the state of a task and the words of a footnote', () => {
  expect(htmlOf('- [x] a\n- [ ] b').match(/<input|checked/g)).toEqual(['<input', 'checked', '<input']);
  expect(htmlOf('a[^n]\n\n[^n]: b').replace(/<.*?>/g, '')).toBe('a(n)(n) b');
});

it('keeps the markers of steps and links out of the links', () => {
  const steps = '**Pro:**\n1. Open [Billing](https://example.com/b)\n2. Save.';
  expect(htmlOf(steps, [steps.indexOf('\n2'), steps.length])).toBe(
    '<p><strong>Pro:</strong></p><ol start="1"><li>Open <a href="https://example.com/b">Billing</a><sup>0</sup></li><li>Save.<sup>1</sup></li></ol>',
  );
});

it('puts a marker where each cited range ends', () => {
  expect(htmlOf('One. Two.\n\n- Three.', [4, 9, 19])).toBe(
    '<p>One.<sup>0</sup> Two.<sup>1</sup></p><ul><li>Three.<sup>2</sup></li></ul>',
  );
});
