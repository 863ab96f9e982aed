import { expect, it } from 'vitest';
import { hiddenIn, sectionsOf } from '../../../../test/support/sections.ts';
import { readDocument } from '../read.ts';
import { linesOf, read } from '../testing.ts';

const body = '<h2>Fees</h2><p>Free&nbsp;over <b>$50</b>.</p><ol><li>Order</li></ol>';
const url = 'https://help.example/7';
const [open, shut] = [
  { id: 7, title: 'Delivery' },
  { id: 8, title: 'Sale' },
];
const json = JSON.stringify;

it.each([
  [
    'a.json',
    json({
      articles: [
        { ...open, body, html_url: url, draft: false, user_segment_id: null },
        { ...shut, body, user_segment_id: 4 },
      ],
    }),
  ],
  [
    'a.json',
    json([
      { ...open, description: body, url, status: 2, folder_id: 1 },
      { ...shut, description: body, status: 1, folder_id: 1 },
    ]),
  ],
  [
    'a.json',
    json({
      folders: [
        { name: 'All', visibility: 1, articles: [{ ...open, body, url }] },
        { name: 'Agents', visibility: 3, articles: [{ ...shut, body }] },
      ],
    }),
  ],
  [
    'a.json',
    json({
      data: [
        { ...open, body, url, state: 'published' },
        { ...shut, body, state: 'published', help_center_audience: 'restricted' },
      ],
    }),
  ],
  [
    'a.json',
    json({
      articles: {
        items: [
          { id: 7, name: 'Delivery', text: body, publicUrl: url, status: 'published' },
          { id: 8, name: 'Sale', text: body, status: 'notpublished' },
        ],
      },
    }),
  ],
  [
    'a.json',
    json([
      { id: 7, title: { rendered: 'Delivery' }, content: { rendered: body }, link: url, status: 'publish' },
      { id: 8, title: { rendered: 'Sale' }, content: { rendered: body }, status: 'private' },
    ]),
  ],
  ['a.csv', `Export\n\nID,Title,Body,URL,Draft\n7,Delivery,${body},${url},FALSE\n8,Sale,${body},,TRUE`],
  [
    'a.xml',
    `<articles><article id="7"><title>Delivery</title><url>${url}</url><body><![CDATA[${body}]]></body></article><article id="8" draft="true"><title>Sale</title><body>${body}</body></article></articles>`,
  ],
  [
    'a.xml',
    `<rss><channel><title>Help</title><item><title>Delivery</title><link>${url}</link><wp:post_id>7</wp:post_id><content:encoded><![CDATA[${body}]]></content:encoded><wp:status>publish</wp:status></item><item><title>Sale</title><content:encoded>Soon.</content:encoded><wp:status>draft</wp:status></item></channel></rss>`,
  ],
])('reads the public articles of %s %s', async (name, text) => {
  expect((await read(name, text)).records).toMatchObject([{ key: '7', title: 'Delivery', url }]);
  expect(await sectionsOf(name, text)).toEqual(['Delivery > Fees: Free over $50. / 1. Order']);
  expect(await hiddenIn(name, text)).toEqual(['drafts: Sale']);
  expect((await readDocument({ name, bytes: Buffer.from(text), include: ['drafts'] })).records).toHaveLength(2);
});

it('makes a record of each published translation', async () => {
  const translated_content = {
    type: 'x',
    en: { ...open, body },
    de: { title: 'Versand', body, state: 'published' },
    fr: { title: 'Envoi', body, state: 'draft' },
  };
  const { records } = await read('a.json', json([{ ...open, body, default_locale: 'en', translated_content }]));
  expect(records?.map(({ key, language }) => [key, language])).toEqual([
    ['7', 'en'],
    ['7 de', 'de'],
  ]);
});

it('leaves out the drafts in a list of questions', async () => {
  expect(await linesOf('a.csv', 'Question,Answer,Status\nOpen?,Daily.,Live\nSale?,Soon.,Draft')).toEqual([
    '# Open?',
    'Daily.',
    'Status: Live',
  ]);
});
