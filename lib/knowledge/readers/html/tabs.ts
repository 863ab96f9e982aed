import type { Document, Element } from 'domhandler';
import { childrenOf, closest, elementsIn, isHeading, named, sibling, textOf, wordsIn } from './dom.ts';

const PANEL_CLASS = /\btab(?:s|bed)? ?(?:panes?|panels?|contents?|block|body)\b/;
const TAB_WORD = /\btab(?:s|bed|links?|list)?\b/;
const MAX_LABEL_LENGTH = 100;
/** How far above its tabs a set's panels are looked for. */
const MAX_CLIMB = 3;

const classesOf = (element: Element): string => wordsIn(`${element.attribs.class ?? ''} ${element.name}`);
const looksLikePanel = (element: Element): boolean =>
  element.attribs.role === 'tabpanel' || PANEL_CLASS.test(classesOf(element));

/** The values of attributes such as `data-tab` and `data-tab-target`, which tie a tab to its panel. */
const dataNames = ({ attribs }: Element, key: RegExp): string[] =>
  Object.entries(attribs).flatMap(([name, value]) => (key.test(name) && value ? value.replace(/^#/, '') : []));

/** The names that a control gives for what it shows. */
export function targetsOf(control: Element): string[] {
  const { attribs } = control;
  return [
    ...(attribs['aria-controls']?.split(' ') ?? []),
    ...(/#(.+)/.exec(attribs.href ?? '')?.slice(1) ?? []),
    ...dataNames(control, /^data-(?:.*-)?(?:tabs?|target)(?:-|$)|^panel$/),
    ...[...(attribs.onclick ?? '').matchAll(/['"]#?([\w-]+)['"]/g)].map((match) => match[1]!),
  ];
}

/** Each panel of a set of tabs, with the tab that shows it. */
export function findTabs(document: Document): Map<Element, Element> {
  const all = elementsIn(document, () => true);
  const positions = new Map(all.map((element, index) => [element, index]));
  const radios = new Set(all.filter(({ attribs }) => attribs.type === 'radio').map(({ attribs }) => attribs.id));
  const candidates = new Set(all.filter((element) => mayBeTab(element, radios)));
  const byName = new Map<string, Element[]>();
  for (const element of all) {
    const { id, name, 'aria-labelledby': label } = element.attribs;
    const names = [
      id,
      looksLikePanel(element) && name,
      label && `by ${label}`,
      ...dataNames(element, /^data-(?:.*-)?(?:tabs?|pane|panel|content)(?:-|$)/),
    ];
    for (const key of names) if (key && !byName.get(key)?.push(element)) byName.set(key, [element]);
  }
  const panels = new Map<Element, Element>();
  const innermost = [...candidates].filter(
    (tab) =>
      tab.attribs.role === 'tab' ||
      (!elementsIn(tab, (inner) => candidates.has(inner)).length &&
        !closest(tab, ({ attribs }) => attribs.role === 'tab')),
  );
  for (const [list, members] of Map.groupBy(innermost, listOf)) {
    // Under one parent, panels may carry the same attribute as their tabs.
    const repeat = members.findIndex(
      (tab, index) =>
        index > 0 &&
        targetsOf(tab).length > 0 &&
        targetsOf(tab).join() === targetsOf(members[0]!).join() &&
        tab.name !== members[0]!.name,
    );
    const tabs = members.slice(0, repeat < 0 ? undefined : repeat).filter((tab) => !panels.has(tab));
    if (!list || (tabs.length < 2 && tabs[0]?.attribs.role !== 'tab')) continue;
    const isFree = (panel: Element, tab: Element): boolean =>
      !panels.has(panel) &&
      positions.get(panel)! > positions.get(tab)! &&
      !isHeading(panel) &&
      !named('a', 'input', 'button')(panel) &&
      !closest(panel, (parent) => parent === tab);
    // Generated pages repeat their names, so the nearest one after the tab is meant.
    const byTheirNames = tabs.map((tab) =>
      [...targetsOf(tab), `by ${tab.attribs.id}`]
        .map((name) => byName.get(name)?.find((panel) => isFree(panel, tab)))
        .find(Boolean),
    );
    const areDistinct =
      byTheirNames.some(Boolean) && new Set(byTheirNames.filter(Boolean)).size === byTheirNames.filter(Boolean).length;
    const found = areDistinct ? byTheirNames : byOrder(list, tabs);
    for (const [index, panel] of found.entries()) if (panel && !panels.has(panel)) panels.set(panel, tabs[index]!);
  }
  return panels;
}

function mayBeTab(element: Element, radios: Set<string | undefined>): boolean {
  const { name, attribs } = element;
  if (attribs.role === 'tab' || name.endsWith('-tab')) return true;
  if (name === 'input' || looksLikePanel(element)) return false;
  const isInTabs = (): boolean =>
    [element, element.parent, element.parent?.parent].some(
      (node) => node && 'attribs' in node && TAB_WORD.test(classesOf(node)),
    );
  const isMarked =
    /^(?:tab|pill|list)$/.test(attribs['data-toggle'] ?? attribs['data-bs-toggle'] ?? '') ||
    dataNames(element, /^data-(?:.*-)?tabs?(?:-|$)/).length > 0 ||
    (name === 'label' && attribs.for !== undefined && radios.has(attribs.for)) ||
    (named('button', 'li', 'a', 'span')(element) &&
      /^(?:#|javascript:|$)/.test(attribs.href ?? '') &&
      isInTabs() &&
      (name !== 'span' || TAB_WORD.test(classesOf(element))));
  return isMarked && textOf(element) !== '' && textOf(element).length <= MAX_LABEL_LENGTH;
}

/** The element that holds a set's tabs, past any that wraps just one. */
function listOf(tab: Element): Element | undefined {
  return closest(
    tab,
    (parent) => parent.attribs.role === 'tablist' || (parent.name !== 'li' && childrenOf(parent).length > 1),
  );
}

/** A wrong label is worse than none, so panels are matched by order only when there is one for each tab. */
function byOrder(list: Element, tabs: Element[]): (Element | undefined)[] {
  const own = new Set(tabs);
  const neighbours = tabs.map((tab) => sibling(tab, 'next'));
  if (neighbours.every((next) => next && !own.has(next) && /^(?:div|section|article)$/.test(next.name)))
    return neighbours;
  let start: Element | undefined = sibling(tabs.at(-1)!, 'next') ? tabs.at(-1) : list;
  for (let climb = 0; start && climb <= MAX_CLIMB; climb++, start = closest(start, () => true)) {
    let found: Element[] = [];
    const after: Element[] = [];
    for (
      let next = sibling(start, 'next');
      next && found.length < tabs.length && after.length < tabs.length + 3;
      next = sibling(next, 'next')
    ) {
      after.push(next);
      found.push(...outermostPanels(next));
    }
    // One box around all the panels is often named like them.
    if (found.length === 1 && found[0]!.attribs.role !== 'tabpanel') {
      const inner = childrenOf(found[0]!).flatMap(outermostPanels);
      found = inner.length > 0 ? inner : childrenOf(found[0]!).filter(named('div', 'section', 'article', 'li'));
    }
    // Plain boxes are panels only inside something that is named for tabs.
    const box = closest(start, () => true);
    if (found.length === 0 && box && TAB_WORD.test(classesOf(box)))
      found = (after.length === 1 ? childrenOf(after[0]!) : after).filter(named('div', 'section', 'article'));
    if (found.length === tabs.length) return found;
    // A script draws the other panels when they are chosen.
    if (found.length === 1)
      return tabs.map(({ attribs }) => (attribs['aria-selected'] === 'true' ? found[0] : undefined));
    if (found.length > 0) break;
  }
  return [];
}

function outermostPanels(element: Element): Element[] {
  return looksLikePanel(element) ? [element] : childrenOf(element).flatMap(outermostPanels);
}
