import { blendsIn, UNKNOWN, WHITE } from './colours.ts';
import type { Styles } from './docx-styles.ts';
import type { OfficePackage, Relationships } from './package.ts';
import { child, findAll, isTrue, valueAt, type Xml } from './xml.ts';

/* What lies behind the text of a Word file. In doubt it is unknown, so that white text on it is kept. */

/** 3 cm. What is lower than this in a header, such as a logo, does not reach the text. */
const BANNER_HEIGHT = 1_080_000;

export async function pageBackdrop(office: OfficePackage, main: Xml, links: Relationships): Promise<string> {
  const background = child(main, 'background');
  if (background && (background.children.length > 0 || !blendsIn(background.attributes.color, WHITE))) return UNKNOWN;
  if (hasUnderlay(main, 0)) return UNKNOWN;
  for (const { type, target } of links.values()) {
    const part = type === 'header' || type === 'footer' ? await office.optionalXml(target) : undefined;
    if (part && hasUnderlay(part, BANNER_HEIGHT)) return UNKNOWN;
  }
  return WHITE;
}

/** Whether there is a picture or shape that text runs over rather than around. */
function hasUnderlay(element: Xml, leastHeight: number): boolean {
  if (element.name === 'anchor') {
    const isOverlaid = isTrue(element.attributes.behindDoc) && child(element, 'wrapNone') !== undefined;
    return isOverlaid && !(Number(child(element, 'extent')?.attributes.cy) < leastHeight);
  }
  // A watermark such as "DRAFT" is a text path.
  if (/z-index:\s*-/.test(element.attributes.style ?? '')) return !child(element, 'textpath');
  return element.children.some((part) => hasUnderlay(part, leastHeight));
}

/** The colour of a `shd` element, unless it lets what is behind show through. */
export function shadingOf(shading: Xml | undefined): string | undefined {
  const { val = 'clear', fill = 'auto', themeFill } = shading?.attributes ?? {};
  if (val === 'nil') return undefined;
  if (val !== 'clear') return UNKNOWN;
  return fill === 'auto' ? themeFill && UNKNOWN : fill;
}

export function cellBackdrop(cell: Xml, row: Xml, table: Xml, styles: Styles): string | undefined {
  const own = [child(cell, 'tcPr', 'shd'), child(row, 'tblPrEx', 'shd'), child(table, 'tblPr', 'shd')];
  // Which rows a table's style shades depends on many switches.
  const styled = styles.chain(valueAt(table, 'tblPr', 'tblStyle')).flatMap((style) => findAll(style, 'shd'));
  return own.map(shadingOf).find(Boolean) ?? (styled.some(shadingOf) ? UNKNOWN : undefined);
}
