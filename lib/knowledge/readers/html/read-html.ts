import { FootnoteError } from '../../../common/index.ts';
import { languageTag } from '../../../language/index.ts';
import type { Hidden } from '../hidden-content.ts';
import type { ReadDocument } from '../structure.ts';
import { contentOf } from './content.ts';
import { childrenOf, closest, elementsIn, named, parseHtml, textOf } from './dom.ts';
import { linkedQuestions, withLinkedAnswers } from './linked-data.ts';
import { baseOf, linksIn } from './links.ts';
import { watchForShell } from './shell.ts';
import { visibleBlocks } from './visible.ts';

export function readHtml(html: string, hidden: Hidden, url?: string): ReadDocument {
  const document = parseHtml(html);
  // Taken first, since finding the content removes the head and the menus.
  const links = url === undefined ? undefined : linksIn(document, url);
  const reading = { baseUrl: baseOf(document, url), hidden, warnings: new Set<string>() };
  const questions = linkedQuestions(document);
  const { lang, 'xml:lang': xmlLang } = childrenOf(document)[0]?.attribs ?? {};
  const [titleTag] = elementsIn(document, (element) => element.name === 'title' && !closest(element, named('svg')));
  const refuseShell = watchForShell(document);
  const blocks = withLinkedAnswers(visibleBlocks(document, reading, contentOf), questions, reading);
  refuseShell(blocks, links);
  // A crawler still wants the links of a page that is all menus.
  if (blocks.length === 0 && !links) {
    throw new FootnoteError(
      'empty',
      'This page has no text of its own. If scripts draw it, print it to PDF from a browser.',
    );
  }
  // The title tag tends to carry the site's name as well.
  const headings = blocks.filter((block) => block.kind === 'heading').filter(({ level }) => level === 1);
  const title = (headings.length === 1 ? headings[0]!.text : titleTag && textOf(titleTag)) || headings[0]?.text;
  return {
    mediaType: 'text/html',
    title,
    language: languageTag(lang ?? xmlLang),
    blocks,
    warnings: [...reading.warnings],
    ...(links && { links }),
  };
}
