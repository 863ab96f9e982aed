import { type AnyNode, type Document, type Element, isText } from 'domhandler';
import { childrenOf, closest, elementsIn, isHeading, named, textOf } from './dom.ts';
import { isIcon } from './icon.ts';
import type { Panels } from './panels.ts';

const PRICE = /\p{Sc} ?\d|\d ?\p{Sc}/u;
const BADGE = /\b(?:popular|recommended|best|new|save|current)\b/i;
const MAX = { climb: 4, cards: 8, name: 30, opening: 400 };

const isList = named('ul');

/** Plans that stand side by side, each with its name, a price and a list. The name is often no heading. */
export function findCards(document: Document): Panels {
  const cards: Panels = new Map();
  const rows = new Set<Element>();
  for (const list of elementsIn(document, isList)) {
    let climb = 0;
    closest(list, (parent) => !rows.add(parent) || ++climb > MAX.climb);
  }
  for (const row of rows) {
    const boxes = childrenOf(row).filter(named('div', 'section', 'article', 'li'));
    if (boxes.length < 2 || boxes.length > MAX.cards) continue;
    const plans = boxes.flatMap((box) => {
      const [list] = elementsIn(box, isList);
      const lines = list ? linesBefore(box, list) : [];
      const opening = lines.map(textOf).join(' ');
      const names = lines.filter((line) => isName(textOf(line)) && !isIcon(line));
      const name = names.map((line) => closest(line, isHeading) ?? line).find(isHeading) ?? names[0];
      return name && name.name !== 'h1' && opening.length <= MAX.opening
        ? { box, name, hasPrice: PRICE.test(opening) }
        : [];
    });
    if (plans.length < 2 || plans.filter(({ hasPrice }) => hasPrice).length * 2 < plans.length) continue;
    // A row of cards may also pass for one card, in a page of several rows. The innermost are meant.
    for (const { box, name } of plans) if (!elementsIn(box, (inner) => cards.has(inner)).length) cards.set(box, name);
  }
  return cards;
}

const isName = (text: string): boolean =>
  text.length <= MAX.name && /^\p{L}[^.!?]*$/u.test(text) && !PRICE.test(text) && !BADGE.test(text);

/** The elements with text of their own that come before the list. */
function linesBefore(box: Element, list: Element): Element[] {
  const all = elementsIn(box, () => true);
  const hasText = (node: AnyNode): boolean => isText(node) && node.data.trim() !== '';
  return all.slice(0, all.indexOf(list)).filter(({ children }) => children.some(hasText));
}
