import { type AnyNode, type Document, type Element, hasChildren, isTag, isText, type Text } from 'domhandler';
import { MARKS, spellCell, type Verdict, verdictOfLabel, verdictOfName } from '../ticks.ts';
import {
  childrenOf,
  closest,
  elementsIn,
  hintsOf,
  isHeading,
  named,
  replaceByText,
  setChildren,
  textOf,
} from './dom.ts';
import { verdictOfShape } from './strokes.ts';

const SCREEN_READER_ONLY = /\b(?:sr only|visually ?hidden|screen reader(?: text| only)?|offscreen)\b/;
/** Longer text beside an icon is a box with a picture, not a feature. */
const MAX_LINE_LENGTH = 120;

export const UNTOLD_ICONS =
  'A table or list has icons that could not be told as ticks or crosses, so they were left out. Give them a label, such as alt="Yes", or write the words.';

export const isForScreenReaders = (element: Element): boolean => SCREEN_READER_ONLY.test(hintsOf(element));
const isLigature = (element: Element): boolean =>
  /^(?:mat|md)-icon$/.test(element.name) || /\b(?:material (?:icons|symbols)|google symbols)\b/.test(hintsOf(element));
const isCell = named('td', 'th', 'dd');

export function isIcon(element: Element): boolean {
  const { name, attribs, children } = element;
  if (name === 'img' || name === 'svg' || isLigature(element) || isForScreenReaders(element)) return true;
  if (name === 'input') return attribs.type === 'checkbox' && closest(element, isCell) !== undefined;
  const mayDraw = /^(?:i|span|em|b|div|.*-icon)$/.test(name) && Object.keys(attribs).length > 0;
  return mayDraw && children.every((child) => isText(child) && /^[\s\p{Co}]*$/u.test(child.data));
}

const labelOf = (icon: Element): string =>
  isLigature(icon)
    ? (icon.attribs['aria-label'] ?? '')
    : (icon.attribs.alt || icon.attribs['aria-label'] || icon.attribs.title || textOf(icon))
        .replace(/\p{Co}/gu, '')
        .trim();

/** When names disagree, as in `check check--no`, the cross wins. */
function agreed(verdicts: (Verdict | undefined)[]): Verdict | undefined {
  return verdicts.includes('No') ? 'No' : verdicts.find(Boolean);
}

function verdictOfNames(element: Element): Verdict | undefined {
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

function verdictOfIcon(icon: Element): Verdict | undefined {
  if (icon.name === 'input') return icon.attribs.checked === undefined ? 'No' : 'Yes';
  if (isLigature(icon)) return verdictOfName(textOf(icon));
  const names = [icon, ...elementsIn(icon, named('use'))].map(verdictOfNames);
  return agreed(names) ?? (icon.name === 'svg' ? verdictOfShape(icon) : undefined);
}

/** The texts and outermost icons in a node, in order. */
function partsOf(node: AnyNode): (Text | Element)[] {
  return (hasChildren(node) ? node.children : []).flatMap((child): (Text | Element)[] => {
    if (isText(child)) return child.data.trim() ? [child] : [];
    return isTag(child) && isIcon(child) ? [child] : partsOf(child);
  });
}

/** Puts ✓ and ✗ for the icons that say so, and removes all others. Returns false if some that matter could not be told. */
export function readIcons(root: Document | Element): boolean {
  const parts = partsOf(root);
  const holdsText = new Set<Element>();
  for (const text of parts.filter(isText)) closest(text, (parent) => !holdsText.add(parent));
  const isLine = (element: Element): boolean => holdsText.has(element) || isCell(element);
  const icons = parts.filter(isTag);
  const lines = Map.groupBy(icons, (icon) => closest(icon, isLine));
  for (const line of elementsIn(root, named('td', 'li'))) if (!lines.has(line)) lines.set(line, []);

  const marks: [Element, string][] = [];
  const untold: { list: AnyNode | null; drawing: string }[] = [];
  const listsWithMarks = new Set<AnyNode | null>();
  let isAllTold = true;
  for (const [line, own] of lines) {
    if (!line || [line, closest(line, isControl)].some((element) => element && isControl(element))) continue;
    const pictures = own.filter((icon) => !closest(icon, isControl));
    const mark = holdsText.has(line) ? markOfLine(line, pictures) : markOfCell(line, pictures);
    const drawn = pictures.find((icon) => named('svg', 'img', 'i')(icon) || /\bicon\b/.test(hintsOf(icon)));
    if (mark) {
      marks.push([line, mark]);
      listsWithMarks.add(line.parent);
    } else if (drawn && line.name === 'li') untold.push({ list: line.parent, drawing: drawingOf(drawn) });
    else if (drawn && line.name === 'td' && !holdsText.has(line) && isAmongValues(line, drawn)) isAllTold = false;
  }
  for (const icon of icons) replaceByText(icon, '');
  const marked = new Set<Text>();
  for (const [line, mark] of marks) {
    const text = partsOf(line).find(isText);
    if (!text) setChildren(line, [mark]);
    else if (!marked.has(text)) text.data = `${mark} ${text.data.replace(/^\s*[✓✔✅]\ufe0f?/, '')}`;
    if (text) marked.add(text);
  }
  // One icon throughout is a bullet, and one for each entry is decoration.
  const isUnclear = ([list, entries]: [AnyNode | null, typeof untold]): boolean =>
    listsWithMarks.has(list) || (entries.length > 2 && new Set(entries.map(({ drawing }) => drawing)).size === 2);
  return isAllTold && ![...Map.groupBy(untold, ({ list }) => list)].some(isUnclear);
}

const isControl = (element: Element): boolean =>
  named('button', 'summary', 'pre', 'nav')(element) ||
  isHeading(element) ||
  /^(?:alert|tab|button)$/.test(element.attribs.role ?? '');

const drawingOf = (icon: Element): string => JSON.stringify([icon, ...childrenOf(icon)].map(({ attribs }) => attribs));

/** A picture in the first column shows the row's subject, and a large one is no icon. */
function isAmongValues(cell: Element, icon: Element): boolean {
  const isLayout = closest(cell, named('table'))?.attribs.role === 'presentation';
  const isPhoto = /\.jpe?g\b/i.test(icon.attribs.src ?? '') || parseInt(icon.attribs.width ?? '') > 64;
  return !isLayout && !isPhoto && childrenOf(cell.parent)[0] !== cell;
}

/** The icon and what wraps it, up to its line. */
function withWrappers(icons: Element[], line: Element): Element[] {
  const all = new Set([...icons, line]);
  for (const icon of icons) closest(icon, (parent) => parent === line || !all.add(parent));
  return [...all];
}

/** A label that says more than yes or no, such as "Add-on", is the cell's text. */
function markOfCell(cell: Element, icons: Element[]): string | undefined {
  const around = withWrappers(icons, cell);
  const labels = around.map((element) =>
    icons.includes(element) ? labelOf(element) : (element.attribs['aria-label'] ?? element.attribs.title ?? ''),
  );
  const label = labels.find((text) => text && !/^(?:icon|image)$|\.\w{3,4}$/i.test(text));
  const stated = agreed(labels.map(verdictOfLabel));
  const drawn = agreed([...icons.map(verdictOfIcon), ...around.map(verdictOfNames)]);
  if (stated) return MARKS[stated];
  return drawn ? `${MARKS[drawn]} ${label ?? ''}` : label && spellCell(label);
}

/** An icon says something of a line that it opens, or of a list's entry that it ends. In a sentence it shows a button. */
function markOfLine(line: Element, icons: Element[]): string | undefined {
  const isEntry = line.name === 'li';
  if (isEntry && named('ol')(line.parent as Element)) return undefined;
  if (icons.length === 0 && !isEntry) return undefined;
  const parts = partsOf(line);
  const [first, last] = [parts.findIndex(isText), parts.findLastIndex(isText)];
  const length = parts.reduce((sum, part) => sum + (isText(part) ? part.data.trim().length : 0), 0);
  if (!isEntry && length > MAX_LINE_LENGTH) return undefined;
  const isOneOfRows =
    line.attribs.class &&
    [line.prev?.prev, line.prev, line.next, line.next?.next].some(
      (other) => other && isTag(other) && other.attribs.class === line.attribs.class,
    );
  const own = new Set<AnyNode>(icons);
  const outer = [...parts.slice(0, first), ...(isEntry || isOneOfRows ? parts.slice(last + 1) : [])]
    .filter(isTag)
    .filter((icon) => own.has(icon));
  const verdicts = outer.map((icon) => verdictOfLabel(labelOf(icon).replace(/:$/, '')) ?? verdictOfIcon(icon));
  // A row of several is a table that is laid out with styles.
  if (outer.filter((icon, index) => verdicts[index] && !isForScreenReaders(icon)).length > 1) {
    for (const [index, icon] of outer.entries())
      if (verdicts[index] && !isForScreenReaders(icon)) (parts[last] as Text).data += ` | ${verdicts[index]}`;
    return undefined;
  }
  const around = withWrappers(outer, line).map(verdictOfNames);
  // A list's class draws the bullets of the entries that have none of their own.
  const verdict =
    agreed([...verdicts, ...around]) ?? (isEntry && isTag(line.parent!) ? verdictOfNames(line.parent) : undefined);
  const isMarked = /^\s*[✗✘✕✖❌×]/.test((parts[first] as Text).data);
  return verdict && !isMarked ? MARKS[verdict] : undefined;
}
