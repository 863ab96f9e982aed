import { type AnyNode, type Document, type Element, hasChildren, isTag, isText, type Text } from 'domhandler';
import { MARKS, spellCell, verdictOfLabel } from '../ticks.ts';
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
import {
  agreed,
  hintOf,
  isCell,
  isDash,
  isForScreenReaders,
  isIcon,
  labelOf,
  verdictOfIcon,
  verdictOfNames,
} from './icon.ts';

/** Longer text beside an icon is a box with a picture, not a feature. */
const MAX_LINE_LENGTH = 120;

export const UNTOLD_ICONS =
  'A table or list has icons that could not be told as ticks or crosses, so they were left out. Give them a label, such as alt="Yes", or write the words.';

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
    if (/\b(?:alert|callout|admonition)\b/.test(hintsOf(line))) continue;
    const pictures = own.filter((icon) => isCell(line) || !closest(icon, isControl));
    const mark = holdsText.has(line) ? markOfLine(line, pictures) : markOfCell(line, pictures);
    const drawn = pictures.find((icon) => named('svg', 'img', 'i')(icon) || /\bicon\b/.test(hintsOf(icon)));
    if (mark) {
      marks.push([line, mark]);
      listsWithMarks.add(line.parent);
    } else if (drawn && line.name === 'li') untold.push({ list: line.parent, drawing: drawingOf(drawn) });
    else if (drawn && line.name === 'td' && !holdsText.has(line) && isAmongValues(line, drawn)) isAllTold = false;
  }
  const spelled = new Set(marks.map(([line]) => line));
  for (const icon of icons) if (!isDash(icon) || spelled.has(closest(icon, isLine)!)) replaceByText(icon, '');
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
  const labels = around.map((element) => (icons.includes(element) ? labelOf(element) : hintOf(element)));
  const label = [...new Set(labels)].filter((text) => text && !/^(?:icon|image)$|\.\w{3,4}$/i.test(text)).join(', ');
  const stated = agreed(labels.map(verdictOfLabel));
  const drawn = agreed([...icons.map(verdictOfIcon), ...around.map(verdictOfNames)]);
  if (stated) return MARKS[stated];
  return drawn ? `${MARKS[drawn]} ${label}` : label && spellCell(label);
}

const hasOtherIcon = (entry: Element): boolean =>
  /^\s*[✓✔✅]/.test(textOf(entry)) ||
  elementsIn(entry, (icon) => isIcon(icon) && verdictOfIcon(icon) === 'Yes').length > 0;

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
  const outer = [
    ...parts.slice(0, first),
    ...(isEntry || isOneOfRows || parts.length > last + 2 ? parts.slice(last + 1) : []),
  ]
    .filter(isTag)
    .filter(
      (icon) =>
        own.has(icon) && (!isDash(icon) || (isEntry && childrenOf(line.parent).slice(0, 50).some(hasOtherIcon))),
    );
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
