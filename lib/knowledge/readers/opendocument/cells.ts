import { type Run, textOfRuns } from '../office/gate.ts';
import { displayNumber } from '../office/number-format.ts';
import { childrenOf, type Xml } from '../office/xml.ts';
import { type Context, contentOf, unseenIn } from './inline.ts';

/** A cell of a spreadsheet, which holds both its value and the text that it was last shown as. */
export function cellRuns(cell: Xml, context: Context): Run[] {
  const runs = childrenOf(cell, 'p').flatMap((paragraph, index) => [
    ...(index > 0 ? [{ text: '\n' }] : []),
    ...contentOf(paragraph, context).runs,
  ]);
  const shown = textOfRuns(runs).trim();
  const value = valueOf(cell);
  if (isBlanked(cell, context))
    return shown || (value && value !== '0') ? [{ text: shown || value, unseen: 'text' }] : [];
  // Scripts write only the value, and a narrow column shows "###". A date such as 03/05/24 reads two ways.
  const isUnclear =
    /^#*$/.test(shown) || (cell.attributes['date-value'] && /^\d\d?([/.-])\d\d?\1\d+(?: [\d:]+)?$/.test(shown));
  if (isUnclear && value) return [{ text: value, unseen: unseenIn(context.inherited, context.backdrop) }];
  return runs;
}

function valueOf({ attributes }: Xml): string {
  const { 'value-type': type, value, currency = '' } = attributes;
  if (value && Number.isFinite(Number(value)))
    return `${displayNumber(Number(value), type === 'percentage' ? '0.00%' : 'General')} ${currency}`.trim();
  const date = attributes['date-value']?.replace(/T00:00:00(?:\.0+)?Z?$/, '').replace('T', ' ');
  return date ?? attributes['string-value'] ?? attributes['boolean-value']?.toUpperCase() ?? '';
}

/** Whether the cell's number format shows nothing of it, as `;;;` does. */
function isBlanked(cell: Xml, { inherited, styles }: Context): boolean {
  const name = inherited.map(({ attributes }) => attributes['data-style-name']).find(Boolean);
  const textFormat = styles.named('text-style', name);
  if (cell.attributes['value-type'] === 'string') {
    return textFormat !== undefined && childrenOf(textFormat, 'text-content').length === 0;
  }
  const format = textFormat ?? styles.named('number-style', name) ?? styles.named('currency-style', name);
  const paragraphs = childrenOf(cell, 'p');
  // With no paragraph at all, it may only be that the program wrote none.
  if (paragraphs.length === 0)
    return format !== undefined && !format.children.some((part) => part.name.endsWith('number'));
  return (
    format !== undefined &&
    paragraphs.every(({ text, children }) => !text.trim() && children.every((part) => part.name === 's'))
  );
}
