import { formatHex8 } from 'culori';
import type { Document, Element } from 'domhandler';
import { elementsIn, hintsOf, named, textOf } from './dom.ts';
import { matches, namesOf, parseSelector, type Selector } from './selectors.ts';

/** For each way to hide or strike out text, whether some declarations turn it on or off. */
type Effects = Partial<Record<(typeof WAYS)[number][0], boolean>>;

interface Rule extends Selector {
  effects: Effects;
  rank: number;
}

const WAYS = [
  ['display', /^display$/, /^none/],
  ['visibility', /^visibility$/, /^(?:hidden|collapse)/],
  ['opacity', /^opacity$/, /^0*\.?0+%?$/],
  ['size', /^font-size$/, /^(?:0*\.?0+[a-z%]*|(?:1|0?\.\d+)p[xt])$/],
  ['place', /^(?:left|right|top|text-indent|margin-left)$/, /^-(?:\d{4,}|999|\d{3}(?:r?em|v[wh]))/],
  ['clip', /^clip$/, /^rect\((?:[01](?:px)?[ ,]*){4}\)/],
  ['height', /^(?:max-)?height$/, /^0[a-z%]*$/],
  ['struck', /^text-decoration(?:-line)?$/, /line-through/],
] as const;
/** What the usual frameworks declare in sheets that a page only links to. */
const COMMON_RULES = '.hidden,.hide,.d-none,.is-hidden{display:none}.invisible{visibility:hidden}';
const MAX_RULES_A_NAME = 200;

function effectsOf(declarations: string): Effects {
  const effects: Effects = {};
  const text = declarations.toLowerCase();
  for (const declaration of text.split(';')) {
    const [property = '', value = ''] = declaration
      .replace('!important', '')
      .split(':')
      .map((part) => part.trim());
    const way = WAYS.find(([, names]) => names.test(property));
    if (way) effects[way[0]] = way[2].test(value) || (way[0] === 'place' && effects.place);
  }
  if (effects.height && !/overflow(?:-y)?\s*:\s*hidden/.test(text)) delete effects.height;
  const [ink, paper] = [/(?<![\w-])color\s*:([^;!]+)/, /background(?:-color)?\s*:([^;!]+)/].map((property) =>
    formatHex8(property.exec(text)?.[1]?.trim() ?? ''),
  );
  if (ink && ink === paper && !ink.endsWith('00')) effects.visibility = true;
  // Such text fades in as the visitor scrolls.
  if (effects.opacity && /transition|animation|transform|will-change/.test(text)) effects.opacity = false;
  return effects;
}

export const cssIn = (document: Document): string =>
  elementsIn(document, ({ name, attribs }) => name === 'style' && attribs.media !== 'print')
    .map(textOf)
    .join(' ');

/** What a page's own style sheets and attributes do to its text. */
export class Styles {
  /** By a name that the element must have. */
  readonly #rules = new Map<string, Rule[]>();

  constructor(css = '') {
    const around: string[] = [];
    let order = 0;
    const sheet = `${COMMON_RULES} ${css}`.replace(/\/\*[^]*?(?:\*\/|$)|<!--|-->/g, '');
    for (const [, text = '', brace] of sheet.matchAll(/([^{}]*)([{}]|$)/g)) {
      if (brace === '{') around.push(text.slice(text.lastIndexOf(';') + 1).trim());
      if (brace !== '}') continue;
      const selectors = around.pop() ?? '';
      const effects = effectsOf(text);
      const conditions = around.slice(-5).filter((rule) => !/^@layer|^@media (?:screen|all)$/.test(rule));
      if (Object.keys(effects).length === 0 || conditions.some((rule) => /^@media print|keyframes/.test(rule)))
        continue;
      for (const source of selectors.split(',')) {
        if (source.length > 500 || /::|:(?:before|after)/.test(source)) continue;
        const selector = parseSelector(source.trim());
        const isConditional = selector.isConditional || conditions.length > 0;
        const weight = selector.specificity + (text.includes('!important') ? 1e6 : 0);
        const rule = { ...selector, isConditional, effects, rank: weight * 1e6 + order++ };
        for (const part of selector.steps[0]?.parts ?? []) {
          const name = part.replace(/=.*\]$/, ']');
          const rules = this.#rules.get(name) ?? [];
          if (rules.length < MAX_RULES_A_NAME) this.#rules.set(name, [...rules, rule]);
        }
      }
    }
  }

  strikes(element: Element): boolean {
    return (
      /(?<![:\w-])(?:text-decoration-)?line-through/.test(element.attribs.class ?? '') ||
      this.#effectsOn(element).struck === true
    );
  }

  hides(element: Element): boolean {
    const { display, visibility, opacity, size, place, clip, height } = this.#effectsOn(element);
    const { class: classes = '', style = '' } = element.attribs;
    const showsOnWideScreens = /\b(?:sm|md|lg|xl)[:-](?:block|flex|grid|inline|table|visible)/.test(classes);
    if (display || visibility) return !showsOnWideScreens || /none|hidden/.test(style);
    const fadesIn = (): boolean =>
      /anim|fade|reveal|data-(?:aos|w-id|framer)/.test(`${hintsOf(element)} ${Object.keys(element.attribs)}`);
    // Layouts set a size of 0 to close the gaps between boxes, which then set their own.
    const setsOwnSize = (inner: Element): boolean =>
      this.#effectsOn(inner).size === false || (named('div', 'li', 'a')(inner) && 'class' in inner.attribs);
    return Boolean(
      place || clip || height || (opacity && !fadesIn()) || (size && elementsIn(element, setsOwnSize).length === 0),
    );
  }

  #effectsOn(element: Element): Effects {
    const rules = [...new Set(namesOf(element).flatMap((name) => this.#rules.get(name) ?? []))];
    const applying = rules.filter((rule) => matches(element, rule)).sort((a, b) => a.rank - b.rank);
    const effects: Effects = {};
    for (const rule of applying) {
      for (const [way] of WAYS) {
        if (rule.effects[way] === false) effects[way] = false;
        if (!rule.effects[way] || rule.isConditional) continue;
        // A rule for the same element in another state, such as `.answer.open`, shows it after a click.
        const undoes = (other: Rule): boolean =>
          other.effects[way] === false &&
          (other.isConditional || !applying.includes(other)) &&
          rule.steps[0]!.parts.every((part) => other.steps[0]!.parts.includes(part));
        effects[way] = !rules.some(undoes);
      }
    }
    return element.attribs.style ? { ...effects, ...effectsOf(element.attribs.style) } : effects;
  }
}
