import { type Element, isText } from 'domhandler';
import { type Verdict, verdictOfName } from '../ticks.ts';
import { closest, elementsIn, hintsOf, named, textOf } from './dom.ts';
import { verdictOfShape } from './strokes.ts';

const SCREEN_READER_ONLY = /\b(?:sr only|visually ?hidden|screen reader(?: text| only)?|offscreen)\b/;

export const isForScreenReaders = (element: Element): boolean => SCREEN_READER_ONLY.test(hintsOf(element));
const isLigature = (element: Element): boolean =>
  /^(?:mat|md)-icon$/.test(element.name) || /\b(?:material (?:icons|symbols)|google symbols)\b/.test(hintsOf(element));
export const isDash = ({ children: [only, other] }: Element): boolean =>
  Boolean(only && !other && isText(only) && /^\s*[-–—−]\s*$/.test(only.data));
export const isCell = named('td', 'th', 'dd');

export function isIcon(element: Element): boolean {
  const { name, attribs, children } = element;
  if (name === 'img' || name === 'svg' || isLigature(element) || isForScreenReaders(element)) return true;
  if (name === 'input') return attribs.type === 'checkbox' && closest(element, isCell) !== undefined;
  // A dash in an element of its own may be drawn for a cross.
  if (name === 'span' && isDash(element)) return true;
  const mayDraw = /^(?:i|span|em|b|div|.*-icon)$/.test(name) && Object.keys(attribs).length > 0;
  return mayDraw && children.every((child) => isText(child) && /^[\s\p{Co}]*$/u.test(child.data));
}

export const hintOf = ({ attribs }: Element): string =>
  attribs['aria-label'] || attribs.title || attribs['data-tooltip'] || '';

export const labelOf = (icon: Element): string =>
  isLigature(icon)
    ? (icon.attribs['aria-label'] ?? '')
    : (icon.attribs.alt || hintOf(icon) || textOf(icon)).replace(/\p{Co}/gu, '').trim();

/** When names disagree, as in `check check--no`, the cross wins. */
export function agreed(verdicts: (Verdict | undefined)[]): Verdict | undefined {
  return verdicts.includes('No') ? 'No' : verdicts.find(Boolean);
}

export function verdictOfNames(element: Element): Verdict | undefined {
  const names = Object.entries(element.attribs).flatMap(([key, value]) => {
    if (key === 'class') return value.split(/\s+/);
    if (/^data-(?:included|available|supported)$/.test(key) || (key === 'data-value' && isCell(element))) return value;
    const namesIcon = /^(?:(?:data-)?src|name|icon|data-(?:icon|lucide|feather|testid))$/.test(key);
    const isFile = (namesIcon || (element.name === 'use' && key.endsWith('href'))) && !value.startsWith('data:');
    return isFile
      ? value
          .replace(/\?.*/, '')
          .replace(/^.*[/#:]|[.-][\da-f]{6,}(?=\.)/g, '')
          .replace(/^[\da-f]{12,}_/, '')
      : [];
  });
  return agreed(names.filter((name) => name.length <= 80).map(verdictOfName));
}

export function verdictOfIcon(icon: Element): Verdict | undefined {
  // Alone in a cell it may also mean that there is no figure.
  if (isDash(icon)) return closest(icon, isCell) ? verdictOfNames(icon) : 'No';
  if (icon.name === 'input') return icon.attribs.checked === undefined ? 'No' : 'Yes';
  if (isLigature(icon)) return verdictOfName(textOf(icon));
  const names = [icon, ...elementsIn(icon, named('use'))].map(verdictOfNames);
  return agreed(names) ?? (icon.name === 'svg' ? verdictOfShape(icon) : undefined);
}
