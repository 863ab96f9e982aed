import { type Element, isTag } from 'domhandler';
import { closest } from './dom.ts';

/** A CSS selector of tags, ids, classes and attributes, joined by spaces and `>`. */
export interface Selector {
  /** From the element itself outwards. `isChild` says that the next step must be its parent. */
  steps: { parts: string[]; isChild: boolean }[];
  /** Whether it also depends on what is not known here, such as `:hover` or a neighbour. */
  isConditional: boolean;
  specificity: number;
}

const PART = /[.#]?(?:[\w-]|\\.)+|\[[^\]]*\]/g;

export function parseSelector(text: string): Selector {
  const plain = text.replace(/(?<!\\)::?[\w-]+(?:\([^()]*\))?/g, '');
  const own = plain.split(/[+~](?!=)/).at(-1)!;
  const compounds = own
    .trim()
    .split(/\s*(>)\s*|\s+/)
    .filter(Boolean);
  const steps = compounds
    .flatMap((compound, index) =>
      compound === '>'
        ? []
        : {
            parts: (compound.match(PART) ?? []).map((part) => part.replaceAll('\\', '')),
            isChild: compounds[index - 1] === '>',
          },
    )
    .reverse();
  const weights = steps.flatMap(({ parts }) =>
    parts.map((part) => (part[0] === '#' ? 10_000 : /^[.[]/.test(part) ? 100 : 1)),
  );
  return { steps, isConditional: own !== text, specificity: weights.reduce((sum, weight) => sum + weight, 0) };
}

/** The simple selectors that an element answers to: its tag, id, classes and the names of its attributes. */
export function namesOf({ name, attribs }: Element): string[] {
  const classes = attribs.class?.split(/\s+/).map((word) => `.${word}`) ?? [];
  return [name, `#${attribs.id ?? ''}`, ...classes, ...Object.keys(attribs).map((key) => `[${key}]`)];
}

function has(element: Element, part: string): boolean {
  const [, key, value] = /^\[([\w-]+)=["']?(.*?)["']?\]$/.exec(part) ?? [];
  return key ? element.attribs[key] === value : namesOf(element).includes(part);
}

export function matches(element: Element, { steps }: Selector): boolean {
  let at: Element | undefined = element;
  for (const [index, { parts }] of steps.entries()) {
    const fits = (candidate: Element): boolean => parts.every((part) => has(candidate, part));
    if (index === 0) at = fits(element) ? element : undefined;
    else if (!steps[index - 1]!.isChild) at = closest(at, fits);
    else at = at.parent && isTag(at.parent) && fits(at.parent) ? at.parent : undefined;
    if (!at) return false;
  }
  return true;
}
