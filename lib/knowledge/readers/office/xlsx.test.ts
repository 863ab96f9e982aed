import { describe, expect, it } from 'vitest';
import { makeXlsx, type Sheet } from '../../../../test/support/make-office.ts';
import { linesOf } from '../testing.ts';

/** Rows written as `a|b`. */
async function sheetLines(rows: string[], merges?: string[]): Promise<string[]> {
  return (await linesOf('a', makeXlsx([{ name: 'S', rows: rows.map((row) => row.split('|')), merges }]))).slice(1);
}

describe('XLSX', () => {
  it.each([
    [45_000, 14, '2023-03-15'],
    [45_000, 'd/m/yy', '15/3/2023'],
    [45_000, '[$-F800]dddd, mmmm dd, yyyy', 'Wednesday, March 15, 2023'],
    [0.375, 20, '9:00'],
    [0.125, '0.0%', '12.5%'],
    [1234.5, '[$€-407]#,##0.00', '€1,234.50'],
    [-5, '"$"#,##0.00_);("$"#,##0.00)', '($5.00)'],
    [30, '0 "days"', '30 days'],
    [501, '00000', '00501'],
    [0.1 + 0.2, 0, '0.3'],
    [4006381333931, 0, '4006381333931'],
  ])('shows %d in format %s as %s', async (value, format, shown) => {
    expect(await linesOf('a', makeXlsx([{ name: 'S', rows: [[[value, format]]] }]))).toEqual(['# S', shown]);
  });

  it('counts dates from 1904 when the workbook does', async () => {
    const sheets: Sheet[] = [{ name: 'S', rows: [[[43_538, 14]], [[1.5, 46]]] }];
    expect(await linesOf('a', makeXlsx(sheets, { date1904: true }))).toEqual(['# S', '2023-03-15', '36:00:00']);
  });

  it('tells titles, gaps, further tables and notes apart', async () => {
    const rows = [
      'Rates',
      'Valid from:|1 May',
      '',
      'Zone|Days|Fee',
      'EU|3|$5',
      '',
      'Pickup|Same day|Free',
      'US|7|$9',
      '',
      'Extras',
      'Extra|Price',
      'Wrap|$2',
      '',
      'Tax is included.',
    ];
    expect(await sheetLines(rows, ['A1:C1'])).toEqual([
      '# Rates',
      'Valid from: 1 May',
      '| Zone | Days | Fee |',
      '| EU | 3 | $5 |',
      '| Pickup | Same day | Free |',
      '| US | 7 | $9 |',
      '# Extras',
      '| Extra | Price |',
      '| Wrap | $2 |',
      'Tax is included.',
    ]);
  });

  it('fills merged cells', async () => {
    expect(await sheetLines(['Zone|Fee|', '|Small|Large', 'EU|$5|$9', '|$6|$10'], ['A1:A2', 'B1:C1', 'A3:A4'])).toEqual(
      ['| Zone | Fee Small | Fee Large |', '| EU | $5 | $9 |', '| EU | $6 | $10 |'],
    );
  });

  it('parts tables that stand side by side', async () => {
    expect(await sheetLines(['Zone|Fee||Extra|Price', 'EU|$5||Wrap|$2', 'US|$9'])).toEqual([
      '| Zone | Fee |',
      '| EU | $5 |',
      '| US | $9 |',
      '| Extra | Price |',
      '| Wrap | $2 |',
    ]);
  });

  it('takes no fact for a header', async () => {
    expect(await sheetLines(['Weight|2 kg', 'Colour|Red'])).toEqual(['Weight: 2 kg', 'Colour: Red']);
  });
});
