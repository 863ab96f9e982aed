import { format } from 'numfmt';

const ISO_DATE = 'yyyy-mm-dd';
const DAYS_FROM_1900_TO_1904 = 1462;

/** Formats that a file gives by number. Those that follow the viewer's region are written so as to read one way only. */
const BUILT_IN: Record<number, string> = {
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  5: '$#,##0;($#,##0)',
  6: '$#,##0;($#,##0)',
  7: '$#,##0.00;($#,##0.00)',
  8: '$#,##0.00;($#,##0.00)',
  9: '0%',
  10: '0.00%',
  11: '0.00E+00',
  12: '# ?/?',
  13: '# ??/??',
  14: ISO_DATE,
  15: 'd-mmm-yy',
  16: 'd-mmm',
  17: 'mmm-yy',
  18: 'h:mm AM/PM',
  19: 'h:mm:ss AM/PM',
  20: 'h:mm',
  21: 'h:mm:ss',
  22: `${ISO_DATE} h:mm`,
  32: 'h:mm',
  33: 'h:mm:ss',
  37: '#,##0;(#,##0)',
  38: '#,##0;(#,##0)',
  39: '#,##0.00;(#,##0.00)',
  40: '#,##0.00;(#,##0.00)',
  41: '#,##0;(#,##0);-',
  42: '$#,##0;$(#,##0);$-',
  43: '#,##0.00;(#,##0.00);-',
  44: '$#,##0.00;$(#,##0.00);$-',
  45: 'mm:ss',
  46: '[h]:mm:ss',
  47: 'mm:ss.0',
  48: '##0.0E+0',
};

export function builtInFormat(id: number): string {
  const isEastAsianDate = (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  return BUILT_IN[id] ?? (isEastAsianDate ? ISO_DATE : 'General');
}

const LITERALS = /"[^"]*"|[\\_*].|\[[^\]]*\]/g;

/** The fourth section of a format is for text, which shows only where that has an `@`. */
export function hidesText(pattern: string): boolean {
  return pattern.includes(';') && /^(?:[^;]*;){3}(?!.*(?:@|General))/i.test(pattern.replace(LITERALS, ''));
}

/** A number as Excel shows it, except that years have four digits. */
export function displayNumber(value: number, pattern: string, countsFrom1904 = false): string {
  // Excel's own General would turn a barcode into 4.00638E+12.
  if (/^(?:General|@)$/i.test(pattern))
    return String(Number.isInteger(value) ? value : Number(value.toPrecision(value > 1e7 ? 15 : 10)));
  const isDate = /[yd]|mmm/i.test(pattern.replace(LITERALS, ''));
  const withFullYear = pattern.replace(new RegExp(`${LITERALS.source}|(y+)`, 'gi'), (token, year?: string) =>
    year ? 'yyyy' : token,
  );
  const serial = isDate && countsFrom1904 ? value + DAYS_FROM_1900_TO_1904 : value;
  // The region beside a currency sign does not change Excel's separators.
  const shown = isDate ? withFullYear : pattern.replace(/(\[\$[^\]-]+)-[^\]]*\]/g, '$1]');
  try {
    return format(shown, serial).replace(/\s+/g, ' ').trim();
  } catch {
    return displayNumber(value, isDate && pattern !== ISO_DATE ? ISO_DATE : 'General', countsFrom1904);
  }
}
