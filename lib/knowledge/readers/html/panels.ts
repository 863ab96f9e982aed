import { type Document, Element, isTag } from 'domhandler';
import {
  closest,
  elementsIn,
  hintsOf,
  isHeading,
  makeElement,
  named,
  prune,
  setChildren,
  sibling,
  textOf,
} from './dom.ts';
import { isIcon } from './icon.ts';
import { findTabs, targetsOf } from './tabs.ts';

/** Each panel of a tab or an accordion, with the element that names it. */
export type Panels = Map<Element, Element>;

export const PANEL_HINT =
  /\b(?:accordion|collapse|collapsible|answer|tab (?:content|pane|panel)|faq (?:body|content)|toggle content)\b/;

export function findPanels(document: Document): Panels {
  const panels = findTabs(document);
  const labels = new Set(panels.values());
  const byId = new Map(
    elementsIn(document, ({ attribs }) => 'id' in attribs).map((element) => [element.attribs.id, element]),
  );
  for (const toggle of elementsIn(document, opensAccordion)) {
    if (labels.has(toggle) || closest(toggle, (parent) => labels.has(parent) || parent.name === 'summary')) continue;
    const head = headOf(toggle);
    const next = sibling(head, 'next');
    const target = targetsOf(toggle)
      .map((id) => byId.get(id))
      .find(Boolean);
    const panel = target ?? (next && followsAsPanel(head, next) ? next : undefined);
    const isAround = panel === toggle || closest(toggle, (parent) => parent === panel);
    if (!panel || isAround || panels.has(panel) || named('tr', 'tbody', 'dd', 'main', 'nav')(panel)) continue;
    panels.set(panel, head);
    labels.add(head);
  }
  return panels;
}

function opensAccordion(element: Element): boolean {
  if (element.name === 'summary' || element.name === 'dt') return false;
  // With no script, a checkbox and its label fold the box after them.
  if (element.name === 'label')
    return sibling(element, 'prev')?.attribs.type === 'checkbox' && sibling(element, 'next')?.name === 'div';
  const isNamedSo =
    /\b(?:(?:accordion|collapsible|toggle|faq) (?:item )?(?:title|header|heading|trigger|label|q)|question)\b/.test(
      hintsOf(element),
    );
  const isLine = (): boolean =>
    textOf(element).length <= 200 &&
    !elementsIn(element, (inner) => isToggle(inner) || /\banswer\b/.test(hintsOf(inner))).length;
  return (isToggle(element) || (isNamedSo && isLine())) && textOf(element) !== '';
}

/** The toggle with all that wraps only it, such as its heading. */
function headOf(toggle: Element): Element {
  let head = toggle;
  const isBeside = (other: Element): boolean =>
    (other !== head && !isIcon(other) && textOf(other).length > 1) ||
    (other !== head &&
      /^(?:div|section|p)$/.test(other.name) &&
      !isHeading(head.parent as Element) &&
      ('id' in other.attribs || 'hidden' in other.attribs || PANEL_HINT.test(hintsOf(other))));
  while (head.parent && isTag(head.parent) && !named('body', 'main', 'td', 'th', 'li')(head.parent)) {
    if (head.parent.children.some((child) => (isTag(child) ? isBeside(child) : textOf(child) !== ''))) break;
    head = head.parent;
  }
  return head;
}

function followsAsPanel(head: Element, next: Element): boolean {
  if (
    opensAccordion(next) ||
    isHeading(next) ||
    elementsIn(next, opensAccordion).some((inner) => inner.attribs.class === head.attribs.class)
  )
    return false;
  const { hidden, role, style = '' } = next.attribs;
  const isFolded = hidden !== undefined || role === 'region' || /display\s*:\s*none/.test(style);
  const hints = hintsOf(next);
  if (isFolded || /\b(?:panel|body|content|answer|collapse)\b/.test(hints)) return true;
  return !sibling(head, 'prev') && !sibling(next, 'next') && !elementsIn(head, isToggle).length;
}

/** Moves each label into its panel as a `<summary>`, so that tabs and accordions are read as `<details>` are. */
export function labelPanels(document: Document, panels: Panels): void {
  if (panels.size === 0) return;
  const labels = new Set(panels.values());
  // Tabs whose panels are not in the page would run together as a line of text.
  const lists = new Set([...labels].map((label) => closest(label, ({ attribs }) => attribs.role === 'tablist')));
  lists.delete(undefined);
  const isSpareTab = (element: Element): boolean =>
    element.attribs.role === 'tab' && lists.has(closest(element, ({ attribs }) => attribs.role === 'tablist'));
  prune(document, (element) => labels.has(element) || isSpareTab(element));
  for (const [panel, label] of panels) {
    const [picture] = elementsIn(label, named('img'));
    prune(label, (inner) => isIcon(inner) && !/^[-–—]$/.test(textOf(inner)));
    const text = textOf(label) || label.attribs['aria-label'] || label.attribs.title || picture?.attribs.alt || '';
    // An accordion's template has one level of heading, wherever it is put.
    const heading = [label, ...elementsIn(label, isHeading)].find(
      (part) => /^h[1-6]$/.test(part.name) && !/\baccordion\b/.test(hintsOf(part)),
    );
    const summary = makeElement('summary', heading ? makeElement(heading.name, text) : text);
    if (named('li', 'td')(panel)) setChildren(panel, [summary, ...panel.children]);
    else {
      const content = setChildren(new Element(panel.name, panel.attribs), panel.children);
      panel.name = 'details';
      panel.attribs = {};
      setChildren(panel, [summary, content]);
    }
  }
}

/** The line that one clicks to unfold a section. */
export function isToggle(element: Element): boolean {
  const { name, attribs } = element;
  if (name === 'summary' || isHeading(element)) return name === 'summary';
  if (
    name !== 'button' &&
    attribs.role !== 'button' &&
    !/collapse/.test(`${attribs['data-toggle']}${attribs['data-bs-toggle']}`)
  )
    return false;
  const text = textOf(element);
  if (
    /^(?:(?:show|read|see|view|learn) (?:more|less|all)|menu|close|share|toggle.*)$/i.test(text) ||
    attribs['aria-haspopup']
  )
    return false;
  return (
    attribs['aria-expanded'] !== undefined ||
    (attribs['data-toggle'] ?? attribs['data-bs-toggle']) === 'collapse' ||
    /[?？]\W{0,3}$/.test(text) ||
    /\b(?:accordion|collapsible|faq|question)\b/.test(hintsOf(element))
  );
}
