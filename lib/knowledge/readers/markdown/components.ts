import { escapeHtml, parseHtml, textOf } from '../html/dom.ts';
import { wordsOfName } from '../tabular/column-names.ts';
import type { MarkupElement } from './elements.ts';

/** What a component of MDX or a template's tag stands for. */
export type Role = 'panel' | 'step' | 'steps' | 'box' | 'icon' | 'code' | 'comment' | 'hidden' | 'html';

const LABEL_KEYS = ['label', 'title', 'header', 'heading', 'summary', 'question', 'tabName', 'tab', 'caption'];
const FACT_KEY = /^(?:plans?|tiers?|price|platforms?|default)$/;
const ROLES: [Role, RegExp][] = [
  ['comment', /^(?:|comments?)$/],
  ['hidden', /^(?:hidden|internal|draft|head)$/],
  ['steps', /^(?:steps|stepper)$/],
  ['step', /\bstep$/],
  ['code', /^(?:highlight|code ?block)$/],
  [
    'panel',
    /\b(?:tab(?: ?(?:item|pane|panel))?|tabs content|accordion(?: item)?|details?|expand(?:able|er)?|collaps(?:e|ible)|disclosure|toggle|faq(?: item)?|question|spoiler)$/,
  ],
  [
    'box',
    /\b(?:tabs|group|callout|admonition|note|notice|tip|info|warning|caution|danger|important|alert|hint|aside|banner|check|frame|figure|code|tooltip|badge|link|button)$/,
  ],
];
const TABLE_PARTS: Record<string, string> = {
  table: 'table',
  'table header': 'thead',
  'table body': 'tbody',
  'table row': 'tr',
  'table head': 'th',
  'table cell': 'td',
  summary: 'summary',
  'accordion trigger': 'summary',
};

export const htmlNameOf = ({ name }: MarkupElement): string | undefined =>
  TABLE_PARTS[wordsOfName(name)] ?? /^T(?:[dhr]|head|body)$/.exec(name)?.[0].toLowerCase();

export function roleOf(element: MarkupElement): Role {
  if (element.isHtml || htmlNameOf(element)) return 'html';
  const role = ROLES.find(([, names]) => names.test(wordsOfName(element.name)))?.[0];
  const { answer, description, text } = element.attributes;
  const isEmpty = element.children.length === 0 && !(answer ?? description ?? text);
  if (
    isEmpty &&
    (role ?? 'box') === 'box' &&
    element.standsAlone &&
    !/icon|check|image|video|embed|frame/i.test(element.name) &&
    (element.attributes.title ?? element.attributes.label)
  )
    return 'box';
  if (isEmpty && role !== 'comment' && role !== 'panel' && role !== 'step') return 'icon';
  return role ?? (element.standsAlone && labelOf(element) ? 'panel' : 'box');
}

/** An attribute's words. An expression has none, unless it is markup around some. */
export function wordsOf(value = ''): string {
  const markup = value.startsWith('{')
    ? (/^\{\s*(<[^]*>)\s*\}$/.exec(value)?.[1] ?? '')
    : value.replaceAll('<', '&lt;');
  return /[<&]/.test(markup) ? textOf(parseHtml(markup)) : markup.trim();
}

/** The row of buttons that names the panels beside it. */
export const isTabList = ({ name }: MarkupElement): boolean => /^Tabs\.?List$/.test(name);

/** Its own label, or the one that its parent lists for it. */
export function labelOf(element: MarkupElement, parent?: MarkupElement): string {
  const { attributes } = element;
  const own = LABEL_KEYS.map((key) => wordsOf(attributes[key])).find(Boolean);
  if (own) return own;
  const isTab = /tab/i.test(element.name);
  const value = wordsOf(attributes.value ?? attributes.name ?? attributes[0] ?? (isTab ? attributes.id : ''));
  const trigger = parent?.children
    .flatMap((child) => (typeof child !== 'string' && isTabList(child) ? child.children : []))
    .find((child) => typeof child !== 'string' && value && child.attributes.value === value);
  if (typeof trigger === 'object')
    return trigger.children
      .filter((child) => typeof child === 'string')
      .join('')
      .trim();
  const { values, items, labels, tabs } = parent?.attributes ?? {};
  const list = values ?? items ?? labels ?? tabs ?? '';
  const entries = [...list.slice(1, -1).matchAll(/\{[^{}]*\}|(["'`])(.*?)\1/g)].map(([entry, , text]) => {
    const field = (key: string): string | undefined =>
      new RegExp(`\\b(?:${key})["']?\\s*:\\s*(["'\`])(.*?)\\1`).exec(entry)?.[2];
    return text === undefined
      ? { value: field('value|id'), label: field('label|title|name') }
      : { value: text, label: text };
  });
  const peers =
    entries.length > 0
      ? parent!.children.filter((child) => typeof child !== 'string' && child.name === element.name)
      : [];
  const listed = value ? entries.find((entry) => entry.value === value) : entries[peers.indexOf(element)];
  // Liquid's tabs have no quotes: {% tab install Windows %}.
  const bare =
    isTab && element.source.open.startsWith('{%') ? Object.keys(attributes).filter((key) => !attributes[key]) : [];
  return listed?.label ?? (value || bare.slice(bare.length > 1 ? 1 : 0).join(' '));
}

/** What a component is given to show besides its label: its text, and facts such as `plan="Business"`. */
export function givenText({ attributes }: MarkupElement): string {
  const facts = Object.keys(attributes).filter((key) => FACT_KEY.test(key) && wordsOf(attributes[key]));
  const text = wordsOf(attributes.answer ?? attributes.description ?? attributes.text);
  return [text, ...facts.map((key) => `${key}: ${wordsOf(attributes[key])}`)].filter(Boolean).join('\n\n');
}

/** An empty element that the reader of HTML can tell by its names and label. */
export function iconHtml({ name, attributes }: MarkupElement): string {
  const names = [
    name,
    ...['icon', 'name', 'type', 'className', 'class', '0'].map((key) => attributes[key]?.replace(/[{}]/g, '') ?? ''),
  ];
  const flags = Object.entries(attributes).filter(([, value]) => /^\{?(?:true|false)\}?$/.test(value));
  const denies = flags.some(
    ([key, value]) => /^(?:value|checked|included|supported|available|enabled)$/.test(key) && value.includes('false'),
  );
  const label = wordsOf(attributes['aria-label'] ?? attributes.alt ?? attributes.label ?? attributes.title);
  return `<i class="${escapeHtml(names.join(' '))}${denies ? ' no' : ''}" title="${escapeHtml(label)}"></i>`;
}

/** JSX's attributes as HTML has them. */
export function attributesHtml({ attributes }: MarkupElement): string {
  return Object.entries(attributes)
    .map(([key, value]) => {
      if (!value.startsWith('{')) return ` ${key === 'className' ? 'class' : key}="${value.replaceAll('"', '&quot;')}"`;
      const plain = value.replace(/[{}'"]/g, '');
      const css = (): string => plain.replace(/[A-Z]/g, '-$&').replaceAll(',', ';');
      return plain === 'false' ? '' : ` ${key}="${escapeHtml(key === 'style' ? css() : plain)}"`;
    })
    .join('');
}
