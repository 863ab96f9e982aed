import { Parser } from 'htmlparser2';
import { FootnoteError, MAX_MARKUP_DEPTH } from '../../../common/index.ts';

/** Names are without their prefixes, which each program chooses freely. */
export interface Xml {
  name: string;
  attributes: Record<string, string>;
  children: Xml[];
  text: string;
}

/** Takes an element as it closes. Returning true leaves it out of the tree, so that big sheets need little memory. */
export type Consumer = (element: Xml) => boolean;

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/**
 * Declared entities are not expanded, so a file cannot grow here or name another file.
 * With `keepsOrder`, text that comes before a child is a child too, named `#text`, and `text` is what follows them all.
 */
export function parseXml(source: string, consume?: Consumer, { keepsOrder = false } = {}): Xml {
  const open: Xml[] = [{ name: '', attributes: {}, children: [], text: '' }];
  const parser = new Parser(
    {
      onopentag(name, given) {
        if (open.length > MAX_MARKUP_DEPTH) {
          throw new FootnoteError(
            'too_large',
            `This file nests parts over ${MAX_MARKUP_DEPTH} deep. Save it as a PDF.`,
          );
        }
        const parent = open.at(-1)!;
        if (keepsOrder && parent.text && open.length > 1) {
          parent.children.push({ name: '#text', attributes: {}, children: [], text: parent.text });
          parent.text = '';
        }
        const attributes: Xml['attributes'] = {};
        // Where there are both, `r:id` is the one that leads somewhere.
        for (const key in given)
          if (key.includes(':') || !(key in attributes)) attributes[localName(key)] = given[key]!;
        open.push({ name: localName(name), attributes, children: [], text: '' });
      },
      ontext: (text) => void (open.at(-1)!.text += text),
      onclosetag() {
        // A tag that the text ends in the middle of is closed without having been opened.
        if (open.length === 1) return;
        const element = open.pop()!;
        if (!consume?.(element))
          open.at(-1)!.children.push(...(element.name === 'AlternateContent' ? chosen(element) : [element]));
      },
    },
    { xmlMode: true },
  );
  parser.end(source);
  return open[0]!.children[0] ?? open[0]!;
}

/** Text boxes and the like are saved twice, once for older programs. */
function chosen(alternatives: Xml): Xml[] {
  return (
    (alternatives.children.find((choice) => findAll(choice, 't').length > 0) ?? alternatives.children.at(-1))
      ?.children ?? []
  );
}

export function child(parent: Xml | undefined, ...path: string[]): Xml | undefined {
  return path.reduce((element, name) => element?.children.find((candidate) => candidate.name === name), parent);
}

export function childrenOf(parent: Xml | undefined, name: string): Xml[] {
  return parent?.children.filter((element) => element.name === name) ?? [];
}

/** The outermost descendants of that name. */
export function findAll(parent: Xml | undefined, name: string): Xml[] {
  return parent?.children.flatMap((element) => (element.name === name ? [element] : findAll(element, name))) ?? [];
}

/** The text of each paragraph that has any. */
export function linesIn(parent: Xml | undefined): string[] {
  return findAll(parent, 'p').map(textIn).filter(Boolean);
}

export const textIn = (parent: Xml | undefined): string =>
  findAll(parent, 't')
    .map(({ text }) => text)
    .join('')
    .trim();

export const valueAt = (parent: Xml | undefined, ...path: string[]): string | undefined =>
  child(parent, ...path)?.attributes.val;

export const isTrue = (value: string | undefined): boolean => /^\s*(?:1|true|on)\s*$/i.test(value ?? '');

/** A switch such as `<b/>` is on unless it says otherwise. Undefined when it is absent. */
export function switchAt(parent: Xml | undefined, ...path: string[]): boolean | undefined {
  const element = child(parent, ...path);
  return element && isTrue(element.attributes.val ?? '1');
}
