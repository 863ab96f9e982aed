import { type Document, type Element, isTag } from 'domhandler';
import { closest, elementsIn, hintsOf, isHeading, named, prune, textOf } from './dom.ts';

const NEVER_TEXT = named(
  'head',
  'script',
  'style',
  'noscript',
  'template',
  'iframe',
  'object',
  'canvas',
  'video',
  'audio',
  'textarea',
  'datalist',
  'rt',
  'rp',
);
const PANEL =
  /\b(?:accordion|collapse|collapsible|answer|panel|pane|tab content|faq (?:body|content)|toggle content)\b/;
const SCREEN_READER_ONLY = /\b(?:sr only|visually ?hidden|screen reader text|offscreen)\b/;

/** Removes what a visitor cannot see or sees struck out. What a click unfolds, such as an FAQ's answers, stays. */
export function removeUnseen(document: Document): void {
  const hiddenClasses = classesHiddenBy(elementsIn(document, named('style')));
  prune(document, NEVER_TEXT);
  const titles = elementsIn(document, named('h1'));
  const unfoldable = new Set(
    elementsIn(document, () => true).flatMap(({ attribs }) => [
      ...(attribs['aria-controls']?.split(' ') ?? []),
      ...[attribs.href, attribs['data-target'], attribs['data-bs-target']].flatMap(
        (target) => /^#(.+)/.exec(target ?? '')?.[1] ?? [],
      ),
    ]),
  );
  prune(document, (element) => {
    if (isStruckOut(element) || /\bmaterial (?:icons|symbols)\b/.test(hintsOf(element))) return true;
    if (SCREEN_READER_ONLY.test(hintsOf(element))) return !isAllThatCellSays(element);
    if (!isHidden(element, hiddenClasses)) return false;
    // Some pages hide everything until their script has run.
    const holdsOnlyTitle = titles.length === 1 && closest(titles[0]!, (parent) => parent === element) !== undefined;
    const isStreamedByReact = /^S:\w+$/.test(element.attribs.id ?? '');
    const isWholePage =
      named('html', 'body', 'main')(element) ||
      elementsIn(element, named('main')).length > 0 ||
      holdsOnlyTitle ||
      isStreamedByReact;
    return !isWholePage && !unfoldable.has(element.attribs.id ?? ' ') && !isPanel(element);
  });
}

/** Only the page's plainest rules, `.name { display: none }` outside any media query. */
function classesHiddenBy(styles: Element[]): Set<string> {
  const css = styles
    .filter(({ attribs }) => attribs.media !== 'print')
    .map(textOf)
    .join(' ');
  const [hidden, shown] = [new Set(['hidden', 'hide', 'd-none', 'is-hidden']), new Set<string>()];
  let depth = 0;
  for (const rule of css.split('}')) {
    const parts = rule.split('{');
    depth += parts.length - 1;
    const [selectors = '', declarations = ''] = parts.slice(-2);
    const display = /display ?: ?([\w-]+)/.exec(declarations)?.[1];
    for (const selector of display ? selectors.split(',') : []) {
      if (display !== 'none') selector.match(/(?<=\.)[\w-]+/g)?.forEach((name) => shown.add(name));
      else if (depth === 1 && /^\.[\w-]+$/.test(selector.trim())) hidden.add(selector.trim().slice(1));
    }
    depth = Math.max(0, depth - 1);
  }
  return hidden.difference(shown);
}

function isStruckOut({ name, attribs }: Element): boolean {
  return ['del', 's', 'strike'].includes(name) || /line-through/i.test(`${attribs.style} ${attribs.class}`);
}

function isHidden({ name, attribs }: Element, hiddenClasses: Set<string>): boolean {
  if (attribs.hidden !== undefined) return attribs.hidden !== 'until-found';
  if (/display\s*:\s*none|visibility\s*:\s*hidden/i.test(attribs.style ?? '')) return true;
  // On inline elements this marks what is seen but not read aloud, such as a styled price.
  if (attribs['aria-hidden'] === 'true' && !['span', 'svg', 'img', 'i'].includes(name)) return true;
  const showsOnWideScreens = /\b(?:sm|md|lg|xl)[:-](?:block|flex|grid|inline|table)/.test(attribs.class ?? '');
  return !showsOnWideScreens && (attribs.class?.split(/\s+/) ?? []).some((className) => hiddenClasses.has(className));
}

function isPanel(element: Element): boolean {
  if (/^(?:tabpanel|region)$/.test(element.attribs.role ?? '') || PANEL.test(hintsOf(element))) return true;
  let before = element.prev;
  while (before && !isTag(before)) before = before.prev;
  if (!before) return false;
  const isExpander = ({ attribs }: Element): boolean => attribs['aria-expanded'] !== undefined;
  return (
    /[?？]\W{0,3}$/.test(textOf(before)) ||
    before.name === 'dt' ||
    isToggle(before) ||
    elementsIn(before, isExpander).length > 0
  );
}

/** In a comparison table, the "Yes" behind a tick is the cell's only text. */
function isAllThatCellSays(element: Element): boolean {
  const cell = closest(element, named('td', 'th'));
  return cell !== undefined && textOf(cell) === textOf(element);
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
    /^(?:(?:show|read|see|view) (?:more|less|all)|menu|close|share|toggle.*)$/i.test(text) ||
    attribs['aria-haspopup']
  )
    return false;
  return (
    attribs['aria-expanded'] !== undefined ||
    /[?？]\W{0,3}$/.test(text) ||
    /\b(?:accordion|collapsible|faq|question)\b/.test(hintsOf(element))
  );
}
