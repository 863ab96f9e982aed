import type { Xml } from '../office/xml.ts';

/** A row or a column, or several that are alike. */
export interface Line {
  element: Xml;
  count: number;
  isHidden: boolean;
  isHeader: boolean;
}

export const countOf = ({ attributes }: Xml, name: string): number =>
  Math.max(1, parseInt(attributes[name] ?? '') || 1);

export const cellsOf = (row: Xml): Xml[] => row.children.filter(({ name }) => name.endsWith('table-cell'));

/** In order, from within any groups. */
export function linesOf(parent: Xml, axis: 'row' | 'column', outer = { isHidden: false, isHeader: false }): Line[] {
  return parent.children.flatMap((element): Line[] => {
    const { name, attributes } = element;
    if (!name.startsWith('table-') || !name.includes(axis)) return [];
    const isHidden =
      outer.isHidden || attributes.display === 'false' || /^(?:collapse|filter)$/.test(attributes.visibility ?? '');
    const state = { isHidden, isHeader: outer.isHeader || name.startsWith('table-header-') };
    if (name !== `table-${axis}`) return linesOf(element, axis, state);
    return [{ element, count: countOf(element, `number-${axis}s-repeated`), ...state }];
  });
}
