import { describe, expect, it } from 'vitest';
import { makeDocx, paragraph, run } from '../../../../test/support/make-office.ts';
import { linesOf, read } from '../testing.ts';

const cell = (text: string, properties = ''): string => `<w:tc><w:tcPr>${properties}</w:tcPr>${paragraph(text)}</w:tc>`;
const row = (...cells: string[]): string => `<w:tr>${cells.join('')}</w:tr>`;

describe('DOCX', () => {
  it('reads as if every change were accepted', async () => {
    const body = [
      paragraph(
        `${run('Return in ')}<w:del>${run('30')}</w:del><w:ins>${run('14')}</w:ins>`,
        '<w:rPr><w:del/></w:rPr>',
      ),
      paragraph(run(' days.') + run(' Or 60.', '<w:strike/>') + run(' Secret.', '<w:vanish/>')),
      paragraph(`<w:moveFrom>${run('Moved.')}</w:moveFrom>`),
    ];
    expect(await linesOf('a', makeDocx(body.join('')))).toEqual(['Return in 14 days.']);
  });

  it('finds headings in any language of Word', async () => {
    const styles = '<w:style w:styleId="berschrift1"><w:name w:val="heading 1"/></w:style>';
    const document = await read('a', makeDocx(paragraph('Versand', '<w:pStyle w:val="berschrift1"/>'), { styles }));
    expect(document).toMatchObject({ title: 'Versand', blocks: [{ kind: 'heading', level: 1, text: 'Versand' }] });
  });

  it('numbers lists as Word shows them', async () => {
    const level = (depth: number, format: string, text: string): string =>
      `<w:lvl w:ilvl="${depth}"><w:numFmt w:val="${format}"/><w:lvlText w:val="${text}"/></w:lvl>`;
    const numbering = `<w:abstractNum w:abstractNumId="0">${level(0, 'decimal', '%1.')}${level(1, 'lowerLetter', '%1(%2)')}</w:abstractNum>
      <w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>
      <w:num w:numId="2"><w:abstractNumId w:val="0"/><w:lvlOverride w:ilvl="0"><w:startOverride w:val="1"/></w:lvlOverride></w:num>`;
    const entry = (list: number, depth: number): string =>
      paragraph('x', `<w:numPr><w:ilvl w:val="${depth}"/><w:numId w:val="${list}"/></w:numPr>`);
    const body =
      entry(1, 0) + entry(1, 1) + entry(1, 1) + paragraph('Aside.') + entry(1, 0) + entry(1, 1) + entry(2, 0);
    expect(await linesOf('a', makeDocx(body, { numbering }))).toEqual([
      '1. x',
      '1(a) x',
      '1(b) x',
      'Aside.',
      '2. x',
      '2(a) x',
      '1. x',
    ]);
  });

  it('repeats merged cells, and joins a header of two rows', async () => {
    const rows = [
      row(cell('Zone', '<w:vMerge w:val="restart"/>'), cell('Fee', '<w:gridSpan w:val="2"/>')),
      row(cell('', '<w:vMerge/>'), cell('Small'), cell('Large')),
      row(cell('EU', '<w:vMerge w:val="restart"/>'), cell('$5'), cell('$9')),
      row(cell('', '<w:vMerge/>'), cell('Free', '<w:gridSpan w:val="2"/>')),
      row('<w:trPr><w:del/></w:trPr>', cell('US'), cell('$1'), cell('$2')),
    ];
    expect(await linesOf('a', makeDocx(`<w:tbl>${rows.join('')}</w:tbl>`))).toEqual([
      '| Zone | Fee Small | Fee Large |',
      '| EU | $5 | $9 |',
      '| EU | Free | Free |',
    ]);
  });

  it('puts a note after the text it qualifies, and keeps raised digits apart', async () => {
    const body = paragraph(
      `${run('Costs $30')}${run('1', '<w:vertAlign w:val="superscript"/>')}<w:r><w:footnoteReference w:id="2"/></w:r>`,
    );
    const footnotes = `<w:footnote w:id="2">${paragraph('Before tax.')}</w:footnote>`;
    expect(await linesOf('a', makeDocx(body + paragraph('Next.'), { footnotes }))).toEqual([
      'Costs $30¹',
      'Note: Before tax.',
      'Next.',
    ]);
  });
});
