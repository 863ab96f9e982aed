import { expect, it } from 'vitest';
import { hiddenIn, sectionsOf } from '../../../../test/support/sections.ts';
import { linesOf, read } from '../testing.ts';

const mail = (subject, rest) =>
  `From: a@shop.example\r\nTo: b@shop.example\r\nSubject: ${subject}\r\nMIME-Version: 1.0\r\n${rest}`;
const part = (type, text, more = '') => `Content-Type: ${type}\n${more}\n${text}`;
const parts = (kind, ...all) =>
  part(`multipart/${kind}; boundary=${kind}`, `${all.map((one) => `--${kind}\n${one}\n`).join('')}--${kind}--`);
const attached = (name, text) =>
  part(
    'application/octet-stream',
    btoa(text),
    `Content-Disposition: attachment; filename="${name}"\nContent-Transfer-Encoding: base64\n`,
  );

it.each([
  part('text/plain; charset=utf-8', 'It costs =C2=A31=\n25 now.', 'Content-Transfer-Encoding: quoted-printable\n'),
  part('text/plain; charset=windows-1252; format=flowed', 'It costs \n£125 now.'),
  part('text/plain', 'It costs £125 now.'),
  parts(
    'alternative',
    part('text/plain', 'See the HTML.'),
    part('text/html; charset=iso-8859-1', btoa('<p>It costs £125 now.'), 'Content-Transfer-Encoding: base64\n'),
  ),
])('decodes %j', async (rest) => {
  expect(await linesOf('a', Buffer.from(mail('=?utf-8?Q?Caf=C3=A9?=', rest), 'latin1'))).toEqual([
    '# Café',
    'It costs £125 now.',
  ]);
});

it.each([
  part('text/plain', 'Now $7.\n\nOn 2 May 2026, Shop <a@shop.example>\nwrote:\n> It is $5.'),
  part(
    'text/plain',
    'Now $7.\n\n-----Original Message-----\nFrom: Shop <a@shop.example>\nSent: 2 May\nSubject: Fees\n\nIt is $5.',
  ),
  part(
    'text/html',
    '<p>Now $7.<div class=gmail_quote><div>On 2 May, a@shop.example wrote:</div><blockquote class=gmail_quote>It is $5.</blockquote></div>',
  ),
  part(
    'text/html',
    '<p>Now $7.<hr><div><b>From:</b> a@shop.example<br><b>Sent:</b> 2 May<br><b>Subject:</b> Fees</div><p>It is $5.',
  ),
])('leaves out the history of %j', async (rest) => {
  const reply = mail('Re: Fees', rest);
  expect([await linesOf('a', reply), await hiddenIn('a', reply)]).toEqual([
    ['# Fees', 'Now $7.'],
    ['history: It is $5.'],
  ]);
  expect(await sectionsOf('a', reply, ['history'])).toEqual([': Now $7. / It is $5.']);
});

it('keeps a forwarded message without its addresses', async () => {
  const text =
    'See below.\n\n---------- Forwarded message ---------\nFrom: Shop <a@shop.example>\nDate: 2 May\nSubject: Fees\nTo: <b@shop.example>\n\nIt is $5.';
  expect(await linesOf('a', mail('Fwd: Fees', part('text/plain', text)))).toEqual([
    '# Fees',
    'See below.',
    'It is $5.',
  ]);
});

it('reads attachments under their names, and warns of a bad one', async () => {
  const inner = part('message/rfc822', mail('Hours', part('text/plain', 'Daily.')));
  const text = mail(
    'News',
    parts(
      'mixed',
      part('text/plain', 'Attached.'),
      attached('fees.md', '# EU\n\n$5.'),
      attached('bad.json', '{"a":'),
      inner,
    ),
  );
  expect(await sectionsOf('a', text)).toEqual([': Attached.', 'fees.md > EU: $5.', 'Hours: Daily.']);
  expect((await read('a', text)).warnings).toEqual([expect.stringContaining('"bad.json" was left out')]);
});

it('stops at messages within messages', async () => {
  const text = Array.from({ length: 6 }).reduce(
    (inner) => mail('A', parts('mixed', part('text/plain', 'Hi.'), attached('a.eml', inner))),
    '',
  );
  expect((await read('a', text as string)).warnings).toEqual([expect.stringContaining('3 deep')]);
});

it('reads a saved web page as a page, and a typed memo as text', async () => {
  const saved = parts(
    'related',
    part('text/html', '<nav>Menu</nav><h1>Fees</h1><p>None.<p class=old>$5.'),
    part('text/css', '.old{display:none}'),
  );
  expect(await linesOf('a.mht', `From: <Saved by Blink>\nMIME-Version: 1.0\n${saved}`)).toEqual(['# Fees', 'None.']);
  expect((await read('a.txt', 'From: London\nTo: Paris\n\nTwo hours.')).mediaType).toBe('text/plain');
});
