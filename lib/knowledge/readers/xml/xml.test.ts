import { expect, it } from 'vitest';
import { hiddenIn, sectionsOf } from '../../../../test/support/sections.ts';
import { linesOf, read } from '../testing.ts';

it.each([
  '<faqs><faq><question>Open?</question><answer><![CDATA[<p>Daily &amp; late.</p>]]></answer></faq></faqs>',
  '<faqs><faq question="Open?">Daily &amp; late.</faq></faqs>',
  '<faqs><faq><q>Open?</q><a><p>Daily &amp; <b>late</b>.</p></a></faq></faqs>',
  '<qandaset><qandaentry><question><para>Open?</para></question><answer><para>Daily &amp; late.</para></answer></qandaentry></qandaset>',
])('reads the questions in %s', async (xml) => {
  expect((await linesOf('a', xml)).slice(-2)).toEqual(['# Open?', 'Daily & late.']);
});

it('reads a product feed as a catalogue', async () => {
  const item = (id, name, price) =>
    `<item sku="${id}"><name>${name}</name><g:price currency="EUR">${price}</g:price></item>`;
  const { records } = await read('a.xml', `<items>${item('07', 'Mug', '5.50')}${item('08', 'Jug', '9')}</items>`);
  expect(records?.[0]).toMatchObject({ key: '07', metadata: { name: 'Mug', price: 5.5, 'price.currency': 'EUR' } });
});

it('reads the entries of a feed as articles', async () => {
  const entry =
    '<entry><id>a</id><title>Fees</title><link rel="self" href="x"/><link href="https://help.example/a"/><content type="html">&lt;p>None.&lt;/p></content></entry>';
  const { records } = await read('a', `<?xml version="1.0"?><feed><title>News</title>${entry}</feed>`);
  expect(records).toMatchObject([
    { key: 'a', url: 'https://help.example/a', blocks: [{ text: 'Fees' }, { text: 'None.' }] },
  ]);
});

it('reads DocBook and DITA as prose', async () => {
  const docBook = `<?xml version="1.0"?><article><info><title>Guide</title></info><section><title>Fees</title><para>Pay <emphasis>now</emphasis>.<remark>Ask legal about this.</remark></para>
    <table><tgroup><thead><row><entry>Zone</entry><entry>Fee</entry></row></thead><tbody><row><entry>EU</entry><entry>$5</entry></row></tbody></tgroup></table></section></article>`;
  expect(await sectionsOf('a', docBook)).toEqual(['Fees: Pay now. / | Zone | Fee | / | EU | $5 |']);
  expect(await hiddenIn('a', docBook)).toEqual(['comments: Ask legal about this.']);
  const dita =
    '<task><title>Reset</title><taskbody><steps><step><cmd>Hold <uicontrol>Power</uicontrol>.</cmd></step></steps><p audience="internal">Code 4.</p></taskbody></task>';
  expect(await linesOf('a.dita', dita)).toEqual(['# Reset', '1. Hold Power.']);
});

it('warns of words that are kept in another file', async () => {
  const { blocks, warnings } = await read('a.dita', '<topic><p>Open <term conref="names.dita#app"/> now.</p></topic>');
  expect([blocks, warnings]).toMatchObject([[{ text: 'Open now.' }], [expect.stringContaining('other files')]]);
});

it('expands no entity', async () => {
  const { blocks, warnings } = await read(
    'a.xml',
    '<!DOCTYPE a [<!ENTITY b "x"><!ENTITY c SYSTEM "c.txt">]><a><fee>&b; &c;</fee></a>',
  );
  expect([blocks, warnings]).toEqual([
    [{ kind: 'paragraph', text: 'fee: &b; &c;' }],
    [expect.stringContaining('entities')],
  ]);
});

it.each([
  ['<svg xmlns="http://www.w3.org/2000/svg"/>', 'unsupported', 'PNG'],
  ['<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"/>', 'unsupported', 'XLSX'],
  ['<faqs><faq>Open', 'corrupt', 'cut short'],
  ['<a>'.repeat(100_000), 'too_large', 'deep'],
])('refuses case %#', async (xml, code, advice) => {
  await expect(read('a.xml', xml)).rejects.toMatchObject({ code, message: expect.stringContaining(advice) });
});
