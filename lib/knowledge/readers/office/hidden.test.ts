import { describe, expect, it } from 'vitest';
import {
  makeDocx,
  makePptx,
  makeXlsx,
  paragraph,
  run,
  shape,
  type Sheet,
} from '../../../../test/support/make-office.ts';
import { seenAndHidden } from './testing.ts';

describe('what a workbook hides', () => {
  const rows = [
    ['Repair', 'Our cost', 'Price'],
    ['Screen', '$31', '$129'],
    ['Staff screen', '$30', '$89'],
    ['Battery', '$12', '$59'],
  ];
  const book = (sheet: Partial<Sheet>): Uint8Array => makeXlsx([{ name: 'S', rows, ...sheet }]);
  const cols = (...list: string[]): string => `<cols>${list.map((col) => `<col ${col}/>`).join('')}</cols>`;

  it('leaves out rows and columns, and keeps only the kind that staff include', async () => {
    const bytes = book({ head: cols('min="2" max="2" hidden="1"'), rowAttributes: { 3: 'hidden="1"' } });
    expect(await seenAndHidden(bytes)).toEqual({
      seen: ['# S', '| Repair | Price |', '| Screen | $129 |', '| Battery | $59 |'],
      hidden: [
        'rows @ Sheet "S", row 3: Staff screen | $30 | $89',
        'columns @ Sheet "S", column "Our cost": Our cost\n$31\n$12',
      ],
    });
    expect((await seenAndHidden(bytes, ['rows'])).seen).toContain('| Staff screen | $89 |');
    expect((await seenAndHidden(bytes, ['columns'])).seen.slice(2)).toEqual([
      '| Screen | $31 | $129 |',
      '| Battery | $12 | $59 |',
    ]);
  });

  it.each<[string, Partial<Sheet>]>([
    ['$31', { head: cols('min="2" max="2" hidden="True"') }],
    ['$31', { head: cols('min="2" max="2" width="0"') }],
    ['$129', { head: cols('min="3" max="16384" hidden="true"') }],
    ['$31', { head: cols('min="2" max="2" outlineLevel="1"', 'min="3" max="3" collapsed="1"') }],
    ['$89', { rowAttributes: { 3: 'ht="0" customHeight="1"' } }],
    ['$89', { rowAttributes: { 3: 'outlineLevel="1"', 4: 'collapsed="1"' } }],
    [
      '$89',
      {
        head: '<sheetFormatPr zeroHeight="1" defaultRowHeight="0"/>',
        rowAttributes: { 1: 'ht="15"', 2: 'ht="15"', 4: 'ht="15"' },
      },
    ],
    ['$30', { merges: ['A3:B3'] }],
  ])('finds %s hidden, case %#', async (secret, sheet) => {
    const { seen, hidden } = await seenAndHidden(book(sheet));
    expect(seen.join()).toMatch(/Screen.*Battery/);
    expect(seen.join()).not.toContain(secret);
    expect(hidden.join()).toContain(secret);
  });

  it('keeps an open group, and listed rows when only the unused are hidden', async () => {
    const sheet = {
      head: '<sheetFormatPr zeroHeight="1" defaultRowHeight="15"/>',
      rowAttributes: { 3: 'outlineLevel="1"' },
    };
    expect((await seenAndHidden(book(sheet))).hidden).toEqual([]);
  });

  it('keeps a merged cell that starts in a hidden row', async () => {
    const zones = [
      ['Zone', 'Size', 'Fee'],
      ['EU', 'Staff', '$1'],
      ['', 'Small', '$5'],
    ];
    const { seen } = await seenAndHidden(book({ rows: zones, merges: ['A2:A3'], rowAttributes: { 2: 'hidden="1"' } }));
    expect(seen).toEqual(['# S', '| Zone | Size | Fee |', '| EU | Small | $5 |']);
  });

  it.each(['hidden', 'veryHidden'])('leaves out a %s sheet', async (state) => {
    const bytes = makeXlsx([
      { name: 'A', rows: [['One']] },
      { name: 'Empty', rows: [], state },
      { name: 'B', rows: [['Two']], state },
    ]);
    expect(await seenAndHidden(bytes)).toEqual({ seen: ['# A', 'One'], hidden: ['sheets @ Sheet "B": Two'] });
    expect((await seenAndHidden(bytes, ['sheets'])).seen).toEqual(['# A', 'One', '# B', 'Two']);
  });

  const [white, navy] = [
    '<color theme="0"/>',
    '<patternFill patternType="solid"><fgColor rgb="FF001F5B"/></patternFill>',
  ];
  it.each<[Sheet['rows'][0][0], string[], string[]]>([
    [[31, ';;;'], [], ['31']],
    [['Margin', ';;;'], [], ['Margin']],
    [['Margin', '0;-0;;@'], ['Margin'], []],
    [[0, '0;-0;;@'], [], []],
    [['Margin', 0, white], [], ['Margin']],
    [['Margin', 0, '<color rgb="00FFFFFF"/>'], [], ['Margin']],
    [['Margin', 0, '<color rgb="FF001F5B"/>', navy], [], ['Margin']],
    [['Price', 0, white, navy], ['Price'], []],
    [['Price', 0, '<color theme="0" tint="-0.5"/>'], ['Price'], []],
    ['<r><rPr><strike/></rPr><t>$9 </t></r><r><t>$7</t></r>', ['$7'], ['$9']],
  ])('judges the cell %j by its format', async (cell, shown, unseen) => {
    const { seen, hidden } = await seenAndHidden(book({ rows: [[cell]] }));
    expect([seen.slice(1), hidden.map((item) => item.split('cell A1: ')[1])]).toEqual([shown, unseen]);
  });

  it('keeps a white header that a table style paints', async () => {
    const table = '<table ref="A1:A2"><tableStyleInfo name="TableStyleMedium2"/></table>';
    const { seen } = await seenAndHidden(
      book({ rows: [[['Price', 0, white]], [['Margin', 0, white]]], parts: { table } }),
    );
    expect(seen).toEqual(['# S', 'Price']);
  });

  it('leaves out comments and hidden shapes', async () => {
    const box = (text: string, hidden: number): string =>
      `<oneCellAnchor><sp><nvSpPr><cNvPr hidden="${hidden}"/></nvSpPr><txBody><p><r><t>${text}</t></r></p></txBody></sp></oneCellAnchor>`;
    const parts = {
      drawing: `<wsDr>${box('Tax included.', 0)}${box('Margin 70%', 1)}</wsDr>`,
      comments:
        '<comments><comment ref="C2"><text><t>Notice</t></text></comment><comment ref="C4"><text><r><t>Haggle</t></r></text></comment></comments>',
      threadedComment: '<list><threadedComment ref="C2"><text>Go to $99</text></threadedComment></list>',
    };
    const { seen, hidden } = await seenAndHidden(book({ parts }));
    expect(seen.slice(5)).toEqual(['Tax included.']);
    expect(hidden).toEqual([
      'text @ Sheet "S": Margin 70%',
      'comments @ Sheet "S", cell C2: Go to $99',
      'comments @ Sheet "S", cell C4: Haggle',
    ]);
    expect((await seenAndHidden(book({ parts }), ['comments'])).seen).toContain('Comment on Screen: Go to $99');
  });
});

describe('what a presentation hides', () => {
  const at = (x: number, y: number): string => `<a:xfrm><a:off x="${x}" y="${y}"/><a:ext cx="100" cy="100"/></a:xfrm>`;

  it('leaves out hidden slides with their titles and notes', async () => {
    const bytes = makePptx([
      { shapes: shape('Retention', 'ctrTitle') + shape('40% off'), notes: 'Only if pushed.', hidden: true },
      { shapes: shape('Fees', 'title'), notes: 'Waive it.', comments: '<p:cm><p:text>Too high</p:text></p:cm>' },
    ]);
    expect(await seenAndHidden(bytes)).toEqual({
      seen: ['# Fees'],
      hidden: [
        'slides @ Slide 1: Retention\n40% off\nOnly if pushed.',
        'notes @ Slide 2: Waive it.',
        'comments @ Slide 2: Too high',
      ],
    });
    expect((await seenAndHidden(bytes, ['notes'])).seen).toEqual(['# Fees', 'Waive it.']);
    expect((await seenAndHidden(bytes, ['slides'])).seen).toEqual(['# Retention', '40% off', '# Fees']);
  });

  it('leaves out shapes that are switched off or beside the slide', async () => {
    const moved = '<a:off x="0" y="0"/><a:ext cx="100" cy="100"/><a:chOff x="5000" y="0"/><a:chExt cx="100" cy="100"/>';
    const shapes = [
      shape('Right', '', at(1000, 0)),
      shape('Above', '', at(0, -100)),
      shape('Half', '', at(-50, 700)),
      `<p:grpSp><p:grpSpPr><a:xfrm>${moved}</a:xfrm></p:grpSpPr>${shape('Grouped', '', at(5000, 0))}</p:grpSp>`,
      `<p:grpSp><p:nvGrpSpPr><p:cNvPr hidden="1"/></p:nvGrpSpPr>${shape('Off')}</p:grpSp>`,
    ];
    expect(await seenAndHidden(makePptx([{ shapes: shapes.join('') }]))).toEqual({
      seen: ['# Slide 1', 'Half', 'Grouped'],
      hidden: ['Right', 'Above', 'Off'].map((text) => `text @ Slide 1: ${text}`),
    });
  });

  it('does not fall back on the picture of a hidden slide', async () => {
    const bytes = makePptx([{ shapes: '', hidden: true, picture: Buffer.from('89504e470d0a1a0a', 'hex') }]);
    expect(await seenAndHidden(bytes)).toEqual({ seen: [], hidden: ['slides @ Slide 1: (Only pictures)'] });
  });
});

describe('what a Word file hides', () => {
  const white = run('White.', '<w:color w:val="FFFFFF"/>');
  const cell = (content: string, properties = ''): string =>
    `<w:tc><w:tcPr>${properties}</w:tcPr>${paragraph(content)}</w:tc>`;

  it('leaves out hidden and struck runs, rows, shapes and comments', async () => {
    const box = `<w:drawing><wp:anchor><wp:docPr hidden="1"/><w:txbxContent>${paragraph('Boxed.')}</w:txbxContent></wp:anchor></w:drawing>`;
    const body = [
      paragraph('Fees', '<w:outlineLvl w:val="0"/>'),
      paragraph(
        `${run('Pay ')}${run('$9 ', '<w:strike/>')}${run('$7.')}${run(' Or ', '<w:vanish/>')}${run('less.', '<w:rStyle w:val="Secret"/>')}`,
      ),
      paragraph(`${white}<w:r><w:commentReference w:id="1"/></w:r><w:r>${box}</w:r>`),
      paragraph('<w:r><w:rPr><w:vanish/></w:rPr><w:footnoteReference w:id="1"/></w:r>'),
      `<w:tbl><w:tr>${cell('Zone')}${cell('Fee')}</w:tr><w:tr><w:trPr><w:hidden/></w:trPr>${cell('Staff')}${cell('$0')}</w:tr></w:tbl>`,
    ];
    const bytes = makeDocx(body.join(''), {
      styles: '<w:style w:styleId="Secret"><w:rPr><w:vanish/></w:rPr></w:style>',
      comments: `<w:comment w:id="1">${paragraph('Check.')}</w:comment>`,
      footnotes: `<w:footnote w:id="1">${paragraph('Noted.')}</w:footnote>`,
    });
    expect(await seenAndHidden(bytes)).toEqual({
      seen: ['# Fees', 'Pay $7.', '| Zone | Fee |'],
      hidden: [
        'struck @ Under "Fees": $9',
        ...['Or less.', 'White.', 'Boxed.', 'Note: Noted.'].map((text) => `text @ Under "Fees": ${text}`),
        'comments @ Under "Fees": Check.',
        'rows @ Under "Fees", table row 2: Staff | $0',
      ],
    });
    expect((await seenAndHidden(bytes, ['comments'])).seen.slice(1, 3)).toEqual(['Pay $7.', 'Comment: Check.']);
  });

  it.each([
    paragraph(white, '<w:shd w:val="clear" w:fill="001F5B"/>'),
    `<w:tbl><w:tr>${cell(white, '<w:shd w:val="clear" w:fill="001F5B"/>')}</w:tr></w:tbl>`,
    `<w:tbl><w:tblPr><w:tblStyle w:val="Dark"/></w:tblPr><w:tr>${cell(white)}</w:tr></w:tbl>`,
    paragraph(`<w:r><w:pict><w:txbxContent>${paragraph(white)}</w:txbxContent></w:pict></w:r>`),
    paragraph(`<w:r><w:drawing><wp:anchor behindDoc="1"><wp:wrapNone/></wp:anchor></w:drawing></w:r>${white}`),
  ])('keeps white text that has something behind it, case %#', async (body) => {
    const styles =
      '<w:style w:styleId="Dark"><w:tblStylePr><w:tcPr><w:shd w:fill="000000"/></w:tcPr></w:tblStylePr></w:style>';
    expect(await seenAndHidden(makeDocx(body, { styles }))).toEqual({ seen: ['White.'], hidden: [] });
  });
});

it.each([
  [['WordDocument', 'Workbook'], /Word file \(\.doc\).*DOCX/],
  [['Workbook'], /Excel file \(\.xls\).*XLSX/],
  [['PowerPoint Document'], /PowerPoint file \(\.ppt\).*PPTX/],
])('names the old format that has the streams %j', async (streams, message) => {
  const file = Buffer.alloc(1024);
  file.write('d0cf11e0a1b11ae1', 'hex');
  ['Root Entry', ...streams].forEach((name, index) => file.write(name, 512 + 128 * index, 'utf16le'));
  await expect(seenAndHidden(file)).rejects.toMatchObject({
    code: 'unsupported',
    message: expect.stringMatching(message),
  });
});
