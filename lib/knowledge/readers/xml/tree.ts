import { type Document, DomHandler, type Element, isCDATA, isTag, isText } from 'domhandler';
import { Parser } from 'htmlparser2';
import { FootnoteError, MAX_MARKUP_DEPTH } from '../../../common/index.ts';
import { childrenOf, makeElement, setChildren } from '../html/dom.ts';

/** Without its prefix, which each program chooses freely. */
export const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

export const hasOwnText = ({ children }: Element): boolean =>
  children.some((child) => isCDATA(child) || (isText(child) && child.data.trim() !== ''));

/** Text with elements in it, as in a sentence. */
export const isMixed = (element: Element): boolean => hasOwnText(element) && element.children.some(isTag);

/** The root element. Declared entities are never expanded, so a file cannot grow here or name another file. */
export function parseXmlTree(xml: string): Element {
  const text = xml.replace(/<!DOCTYPE[^[>]{0,1000}\[[^]*?\]\s*>/, (declarations) => declarations.replace(/[^\n]/g, ''));
  const handler = new DomHandler(undefined, { xmlMode: true });
  let depth = 0;
  let isOver = false;
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        if (++depth > MAX_MARKUP_DEPTH)
          throw new FootnoteError('too_large', `This XML is nested over ${MAX_MARKUP_DEPTH} levels deep. Flatten it.`);
        handler.onopentag(name, attributes);
      },
      onclosetag(name) {
        if (isOver)
          throw new FootnoteError('corrupt', `This XML is cut short: <${name}> is never closed. Export it again.`);
        depth--;
        handler.onclosetag();
      },
      ontext: (data) => handler.ontext(data),
      oncdatastart: () => handler.oncdatastart(),
      oncdataend: () => handler.oncdataend(),
    },
    { xmlMode: true },
  );
  parser.write(text);
  isOver = true;
  parser.end();
  return rootOf(handler.root);
}

/** Some exports are a run of elements with none around them. */
function rootOf(document: Document): Element {
  const [first, ...others] = childrenOf(document);
  if (!first) throw new FootnoteError('empty', 'This XML has no elements. Check that it is the right file.');
  return others.length > 0 ? setChildren(makeElement('list'), childrenOf(document)) : first;
}
