import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { makeXlsx, makeZip } from '../../../../test/support/make-office.ts';
import { seenAndHidden } from '../office/testing.ts';

const flat = (kind: string, body: string, styles = ''): string =>
  `<office:document><office:automatic-styles>${styles}</office:automatic-styles><office:body><office:${kind}>${body}</office:${kind}></office:body></office:document>`;
const zipped = (content: string, manifest = '<manifest/>'): Uint8Array =>
  makeZip({
    mimetype: 'application/vnd.oasis.opendocument.text',
    'content.xml': content,
    'META-INF/manifest.xml': manifest,
  });
const style = (family: string, name: string, properties: string, group = family): string =>
  `<style:style style:family="${family}" style:name="${name}"><style:${group}-properties ${properties}/></style:style>`;
const p = (text: string): string => `<text:p>${text}</text:p>`;
const span = (name: string, text: string): string => `<text:span text:style-name="${name}">${text}</text:span>`;
const cell = (text: string, attributes = ''): string =>
  `<table:table-cell ${attributes}>${text && p(text)}</table:table-cell>`;
const row = (cells: string, attributes = ''): string => `<table:table-row ${attributes}>${cells}</table:table-row>`;
const COVERED = '<table:covered-table-cell/>';
const TWO_ROW_HEADER = [
  row(cell('Zone', 'table:number-rows-spanned="2"') + cell('Fee', 'table:number-columns-spanned="2"') + COVERED),
  row(COVERED + cell('Small') + cell('Large')),
  row(cell('EU') + cell('$5', 'table:number-columns-repeated="2"')),
].join('');

describe('OpenDocument text', () => {
  it('reads headings, lists, notes and merged cells, flat or zipped', async () => {
    const item = (content: string): string => `<text:list-item>${content}</text:list-item>`;
    const levels = `<text:list-style style:name="L"><text:list-level-style-number text:level="1" style:num-format="1" style:num-suffix="."/>
      <text:list-level-style-number text:level="2" style:num-format="a" text:display-levels="2"/></text:list-style>`;
    // LibreOffice writes this for text in the automatic colour, which shows.
    const styles = levels + style('text', 'T', 'style:use-window-font-color="true" loext:opacity="0%"');
    const body = `<text:table-of-content>${p('Returns 1')}</text:table-of-content><text:h text:outline-level="1">Returns</text:h>
      ${p(`Free<text:s/>for ${span('T', '30')}\n days.<text:note><text:note-citation>1</text:note-citation><text:note-body>${p('Not sales.')}</text:note-body></text:note>`)}
      <text:list text:style-name="L">${item(`${p('Pack')}<text:list>${item(p('Tape'))}</text:list>`)}</text:list>
      <text:list text:style-name="L" text:continue-numbering="true">${item(p('Send'))}</text:list><table:table>${TWO_ROW_HEADER}</table:table>`;
    const lines = [
      '# Returns',
      'Free for 30 days.',
      'Note: Not sales.',
      '1. Pack',
      '1.a Tape',
      '2. Send',
      '| Zone | Fee Small | Fee Large |',
      '| EU | $5 | $5 |',
    ];
    for (const file of [flat('text', body, styles), zipped(flat('text', body, styles))])
      expect(await seenAndHidden(file)).toEqual({ seen: lines, hidden: [] });
  });

  it('leaves out what is hidden, and drops deletions without a word', async () => {
    const styles = [
      style('text', 'Off', 'text:display="none"'),
      style('text', 'Struck', 'style:text-line-through-style="solid"'),
      style('text', 'White', 'fo:color="#ffffff"'),
      style('table-cell', 'Navy', 'fo:background-color="#001f5b"'),
    ];
    const body = `<text:tracked-changes><text:changed-region text:id="c"><text:deletion>${p('Deleted')}</text:deletion></text:changed-region></text:tracked-changes>
      ${p(`Pay ${span('Struck', '$9')} <text:change-start text:change-id="c"/>$8<text:change-end text:change-id="c"/>$7.${span('Off', 'Styled')}`)}
      ${p(`${span('White', 'White')}<office:annotation><dc:creator>A</dc:creator>${p('Check')}</office:annotation>`)}
      ${p('<text:hidden-paragraph text:is-hidden="true"/>Paragraph')}${p('<text:hidden-text text:condition="ooow:1" text:string-value="Field"/>')}
      <text:section text:display="none">${p('Section')}</text:section>
      <table:table>${row(cell(span('White', 'On navy.'), 'table:style-name="Navy"'))}</table:table>`;
    expect(await seenAndHidden(flat('text', body, styles.join('')))).toEqual({
      seen: ['Pay $7.', 'On navy.'],
      hidden: [
        'struck @ : $9',
        ...['Styled', 'White', 'Paragraph', 'Field', 'Section'].map((text) => `text @ : ${text}`),
        'comments @ : Check',
      ],
    });
  });

  it.each([
    [zipped('x', '<manifest><file-entry><encryption-data/></file-entry></manifest>'), 'encrypted', 'password'],
    [zipped(''), 'corrupt', 'lost its content'],
    [flat('text', p('Hi')).slice(0, -30), 'corrupt', 'cut short'],
    [flat('drawing', ''), 'unsupported', 'drawing'],
    [
      flat(
        'spreadsheet',
        `<table:table>${row(cell('x', 'table:number-columns-repeated="99"'), 'table:number-rows-repeated="999999"')}</table:table>`,
      ),
      'too_large',
      'cells',
    ],
  ])('refuses case %# with the cause', async (file, code, advice) => {
    await expect(seenAndHidden(file)).rejects.toMatchObject({ code, message: expect.stringContaining(advice) });
  });
});

describe('OpenDocument spreadsheets', () => {
  it('reads merges, values with no text, and padding to the edge of the sheet', async () => {
    const values =
      cell('03/05/24', 'office:date-value="2024-03-05"') + cell('', 'office:value-type="float" office:value="7.5"');
    const padding = row(cell('', 'table:number-columns-repeated="16384"'), 'table:number-rows-repeated="1048570"');
    const sheets = `<table:table table:name="S">${TWO_ROW_HEADER}${row(values)}${padding}</table:table>
      <table:table table:name="Costs" table:style-name="Off">${row(cell('$1'))}</table:table>`;
    expect(await seenAndHidden(flat('spreadsheet', sheets, style('table', 'Off', 'table:display="false"')))).toEqual({
      seen: ['# S', '| Zone | Fee Small | Fee Large |', '| EU | $5 | $5 |', '| 2024-03-05 | 7.5 |  |'],
      hidden: ['sheets @ Sheet "Costs": $1'],
    });
  });

  it('shows exactly the cells whose row and column show, as XLSX does', async () => {
    const flags = fc.array(fc.boolean(), { minLength: 1, maxLength: 6 });
    const property = fc.asyncProperty(flags, flags, async (rowsOff, columnsOff) => {
      const rows = rowsOff.map((_, top) => columnsOff.map((__, left) => `r${top}c${left}`));
      const columns = columnsOff.map(
        (isOff) => `<table:table-column table:visibility="${isOff ? 'collapse' : 'visible'}"/>`,
      );
      const lines = rows.map((cells, top) =>
        row(cells.map((text) => cell(text)).join(''), rowsOff[top] ? 'table:visibility="filter"' : ''),
      );
      const result = await seenAndHidden(
        flat('spreadsheet', `<table:table table:name="S">${columns.join('')}${lines.join('')}</table:table>`),
      );
      const shown = rows
        .filter((_, top) => !rowsOff[top])
        .flatMap((cells) => cells.filter((_, left) => !columnsOff[left]));
      expect(result.seen.join().match(/r\dc\d/g) ?? []).toEqual(shown);
      const head = columnsOff
        .map((isOff, left) => `<col min="${left + 1}" max="${left + 1}" hidden="${isOff}"/>`)
        .join('');
      const rowAttributes = Object.fromEntries(rowsOff.map((isOff, top) => [top + 1, `hidden="${isOff}"`]));
      expect(await seenAndHidden(makeXlsx([{ name: 'S', rows, head: `<cols>${head}</cols>`, rowAttributes }]))).toEqual(
        result,
      );
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });
});

it('reads a presentation as its audience sees it', async () => {
  const frame = (text: string, attributes: string): string =>
    `<draw:frame ${attributes}><draw:text-box>${p(text)}</draw:text-box></draw:frame>`;
  const pages = `<draw:page draw:style-name="Off">${frame('Retention', 'presentation:class="title"')}</draw:page>
    <draw:page>${frame('$45', '')}${frame('Fees', 'presentation:class="title"')}${frame('Shop', 'presentation:class="footer"')}
    ${frame('Beside', 'svg:x="-9cm" svg:y="0cm" svg:width="2cm" svg:height="1cm"')}${frame('Off', 'drawooo:display="none"')}
    <officeooo:annotation>${p('Check')}</officeooo:annotation><presentation:notes>${frame('Waive it.', 'presentation:class="notes"')}</presentation:notes></draw:page>`;
  expect(
    await seenAndHidden(flat('presentation', pages, style('drawing-page', 'Off', 'presentation:visibility="hidden"'))),
  ).toEqual({
    seen: ['# Fees', '$45'],
    hidden: [
      'slides @ Slide 1: Retention',
      'text @ Slide 2: Beside',
      'text @ Slide 2: Off',
      'notes @ Slide 2: Waive it.',
      'comments @ Slide 2: Check',
    ],
  });
});
