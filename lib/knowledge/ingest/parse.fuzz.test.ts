import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { resultOrRefusal, runs, soup } from '../../../test/support/fuzz.ts';
import { makeDocx, makePptx, makeXlsx, makeZip, paragraph, shape } from '../../../test/support/make-office.ts';
import { lines, makePdf, table } from '../../../test/support/make-pdf.ts';
import { storableJson } from '../../common/storable.ts';
import { parseFile } from './parse.ts';
import { unpackArchive } from '../readers/archive.ts';
import { tokenBudget } from './token-budget.ts';

const budget = tokenBudget({ maxTokens: 256 });

/** The readers report any exception as a damaged file. These kinds are slips of ours, not damage that was noticed. */
const isSlip = (error) => error instanceof TypeError || error instanceof RangeError;

async function expectStorableOrRefused(name, content) {
  const parsed = await resultOrRefusal(() =>
    parseFile({ name, bytes: Buffer.from(content) }, budget).catch((error) => {
      throw isSlip(error.cause) ? error.cause : error;
    }),
  );
  if (!parsed) return;
  expect(storableJson(parsed, 'The file', -8)).toEqual(parsed);
  for (const { text, spans, page } of [parsed, ...(parsed.records ?? [])].flatMap(({ chunks }) => chunks)) {
    expect(text.trim()).not.toBe('');
    expect(spans.every(({ start, end }) => start >= 0 && start <= end && end <= text.length)).toBe(true);
    expect(Number.isInteger(page ?? 1)).toBe(true);
  }
}

const PROSE = ['Returns', 'Q: ', 'A: ', '30 days', '. ', '?', ':', ' ', '    ', '\n', '\n', '\n\n', 'word '.repeat(70)];
const tags = (names) => names.split(' ').flatMap((tag) => [`<${tag.replaceAll('+', ' ')}>`, `</${tag.split('+')[0]}>`]);
const TEXT_FORMATS = {
  'a.txt': [...PROSE, '1. ', '- ', '• ', '====', '----', '\t', ' | ', 'SHIPPING', '\f', '99999999999. '],
  'a.md': [
    ...PROSE,
    ...'# |##  |- |1. |> |```|**|~~|[a]|[^1]|(http://a)|![|]: |---\n|title: |<!--|<s>|&#0;|&#xD800;|\\'.split('|'),
    '|',
    '|-|-|\n',
  ],
  'a.html': [
    ...PROSE,
    ...tags(
      'html title main nav h1 h3 p ul li ol+start=-1e99 ol+reversed li+value=x dl dt dd details summary pre sup del',
    ),
    ...tags('table tr tr th td td+colspan=99999 td+rowspan=0 td+rowspan=3+colspan=-1 caption template svg select'),
    ...tags(
      'a+href=http://[ a+href=#a base+href=% div+hidden div+style=display:none style img+alt=x meta+charset=utf-16',
    ),
    ...tags(
      'li+role=tab div+role=tabpanel button+aria-expanded=false+aria-controls=a div+id=a i+class=fa-check td+class=no',
    ),
    ...['&#0;', '&#xD800;', '.a{display:none}', '<script type="application/ld+json">', '{"@type":"FAQPage"}'],
  ],
  'a.mdx': [
    ...PROSE,
    ...tags(
      'Tabs+items={["a"]} Tab TabItem+label="a" Steps Step details summary table tr td div+hidden div+data-markdown=0 b',
    ),
    ...'{% tab "a" %}|{% endtab %}|=== "a"\n|!!! tip\n|:::details a\n|:::\n|{/*|*/}|<Check/>|✅|`|```|- |export const a = {'.split(
      '|',
    ),
  ],
  'a.xml': [
    ...PROSE,
    ...tags('item title body+id="1" para question answer row entry+morerows="x"'),
    '<![CDATA[',
    ']]>',
    '&a;',
  ],
  'a.eml': [
    ...PROSE,
    ...'Subject: Re: a\n|Content-Type: text/html\n|Content-Type: multipart/mixed; boundary=b\n|--b\n|Content-Type: message/rfc822\n'.split(
      '|',
    ),
    ...['From: a@b\n', '> ', 'On 1 May a@b wrote:\n', '<blockquote type=cite>', 'Content-Transfer-Encoding: base64\n'],
  ],
  'a.csv': [...'sku name price question answer 1 2.50 $3 1,5 2027-01-31 true sep='.split(' '), ...',,,,;\t""\n\n\n '],
  'a.json': [...'{}[]:,,\n', '"sku":', '"name":', '"a"', '"\\ud800"', '"\\u0000"', '1e999', 'null', '//', '[{"id":1,'],
};

test.each(Object.keys(TEXT_FORMATS))('any text named %s is read or refused', async (name) => {
  const text = soup(TEXT_FORMATS[name], 60).map((text) => (name === 'a.html' ? `<body>${text}` : text));
  await fc.assert(
    fc.asyncProperty(text, (text) => expectStorableOrRefused(name, text)),
    runs(60),
  );
});

test('any valid JSON is read or refused', async () => {
  const key = soup(['sku', 'id', 'name', 'price', 'question', 'answer', 'products'], 1);
  const records = fc.array(fc.dictionary(key, fc.oneof(soup(PROSE, 3), fc.jsonValue({ maxDepth: 2 }))));
  await fc.assert(
    fc.asyncProperty(fc.oneof(records, fc.jsonValue()), (value) =>
      expectStorableOrRefused('a.json', JSON.stringify(value)),
    ),
    runs(60),
  );
});

const edits = (inserted) => fc.array(fc.tuple(fc.nat(), fc.nat(8), inserted), { minLength: 1, maxLength: 4 });
const anyBytes = fc.uint8Array({ maxLength: 4 });

/** Each edit removes some bytes, and puts others there. With `inPlace`, later bytes keep their offsets. */
function mutate(original, changes, inPlace) {
  return changes.reduce((bytes, [place, removed, added]) => {
    const at = place % bytes.length;
    return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + (inPlace ? added.length : removed))]);
  }, Buffer.from(original));
}

const cell = (text, properties = '') => `<w:tc><w:tcPr>${properties}</w:tcPr>${paragraph(text)}</w:tc>`;
const ROWS = [
  ['sku', 'name', 'price'],
  ['A1', 'Lamp', [4.5, '"$"0.00']],
  ['B2', 'Desk', [45000, 14]],
];
const OFFICE = {
  'a.docx': makeDocx(
    paragraph('Returns', '<w:outlineLvl w:val="0"/>') +
      paragraph('Pack it.', '<w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr>') +
      `<w:tbl><w:tr>${cell('Fee', '<w:gridSpan w:val="2"/>')}</w:tr><w:tr>${cell('EU', '<w:vMerge/>')}${cell('$5')}</w:tr></w:tbl>`,
    {
      numbering:
        '<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="lowerRoman"/>' +
        '<w:lvlText w:val="%1."/></w:lvl></w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>',
    },
  ),
  'a.xlsx': makeXlsx([{ name: 'Prices', rows: ROWS, merges: ['A4:B5'] }]),
  'a.pptx': makePptx([{ shapes: shape('Returns', 'title') + shape('Within 30 days.'), notes: 'Say it twice.' }]),
};
const ODD_VALUES = [
  '',
  '-1',
  '0',
  '0.5',
  '999999999',
  '1e99',
  'NaN',
  'ZZZZZZ99999999',
  'A1:XFD1048576',
  '../..',
  '%',
  '__proto__',
];

// Damage to the ZIP itself mostly stops at a checksum, so the XML inside is changed too.
test.each(Object.keys(OFFICE))('%s with damaged bytes, markup or values is read or refused', async (name) => {
  const parts = Object.entries(unzipSync(OFFICE[name])).map(([path, bytes]) => [path, Buffer.from(bytes)]);
  const withPart = (index, change) =>
    makeZip(Object.fromEntries(parts.map(([path, bytes], n) => [path, n === index ? change(bytes) : bytes])));
  function withValues(bytes, changes) {
    const pieces = String(bytes).split(/((?<==")[^"]*|(?<=<v>)[^<]*)/);
    for (const [place, , value] of changes) pieces[2 * (place % (pieces.length >> 1)) + 1] = value;
    return pieces.join('');
  }
  const part = fc.nat(parts.length - 1);
  const file = fc.oneof(
    edits(anyBytes).map((changes) => mutate(OFFICE[name], changes, true)),
    fc.tuple(part, edits(anyBytes)).map(([n, changes]) => withPart(n, (bytes) => mutate(bytes, changes))),
    fc
      .tuple(part, edits(fc.constantFrom(...ODD_VALUES)))
      .map(([n, changes]) => withPart(n, (bytes) => withValues(bytes, changes))),
  );
  await fc.assert(
    fc.asyncProperty(file, (bytes) => expectStorableOrRefused(name, bytes)),
    runs(40),
  );
});

test('a damaged ZIP is unpacked or refused', async () => {
  const zip = makeZip({ 'a.txt': 'One.', 'é/../b.md': '# Two', 'inner.zip': makeZip({ 'a.txt': 'Three.' }) });
  await fc.assert(
    fc.asyncProperty(edits(anyBytes), fc.boolean(), async (changes, inPlace) => {
      const files = (await resultOrRefusal(() => unpackArchive(mutate(zip, changes, inPlace)))) ?? [];
      for (const { name } of files) expect(name.split('/')).not.toContain('..');
      expect(new Set(files.map(({ name }) => name)).size).toBe(files.length);
    }),
    runs(60),
  );
});

test('a damaged PDF is read or refused', async () => {
  const rows = [
    ['Zone', 'Fee'],
    ['EU', '$5'],
    ['UK', '$9'],
  ];
  const pdf = await makePdf([
    [...lines(['Returns', 'Within 30 days.'], 72, 72), ...table(rows, [72, 200, 300], 200, { ruled: true })],
  ]);
  await fc.assert(
    fc.asyncProperty(edits(anyBytes), (changes) => expectStorableOrRefused('a.pdf', mutate(pdf, changes, true))),
    runs(15),
  );
});
