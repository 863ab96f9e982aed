import { type AnyNode, type Document, type Element, hasChildren, isTag, isText } from 'domhandler';
import { FootnoteError, sum } from '../../../common/index.ts';
import type { Block, PageLinks, ReadDocument, SurveyedPage } from '../structure.ts';
import { elementsIn, named, textOf } from './dom.ts';

/** Where the common frameworks draw a page. */
const MOUNT_ID =
  /^(?:_*(?:next|nuxt|gatsby|docusaurus)|(?:[a-z]+[-_])?app(?:[-_]?(?:root|container|mount))?|(?:react-)?root|svelte)$/i;
const MOUNT_TAG = /^(?:main|(?:app|ng|ui|router)-(?:root|view|outlet))$/;
const WAITING =
  /^\W*(?:(?:loading|please wait|(?:one|just a) moment|redirecting|chargement|cargando|carregando|caricamento|(?:wird )?(?:ge)?laden|lädt|загрузка|読み込み中|加载中)(?:.{0,40}(?:…|\.\.\.)|\W*(?:please wait)?)|\{\{.*\}\})\W*$/i;
const BROKEN =
  /^\W*(?:oops\W+|sorry\W+)?(?:something went wrong|(?:failed|unable) to (?:load|fetch)|could(?: not|n['’]t) load)\b.{0,80}$/i;
const ASKS_FOR_SCRIPTS =
  /please (?:enable|turn on) javascript|javascript (?:is (?:required|disabled|turned off)|to (?:run|use|view|continue))|(?:requires|without) javascript/i;
/** More text than this is a page, whatever else scripts may add to it. */
const MAX_SHELL_TEXT = 300;

class ShellError extends FootnoteError {
  readonly links?: PageLinks;

  constructor(links?: PageLinks) {
    super(
      'empty',
      'This page is drawn by JavaScript, and has no text until that has run. Add its site where Footnote has Chromium to draw it, or print it to PDF from a browser and upload that.',
    );
    this.links = links;
  }
}

const isPlaceholder = (text: string): boolean =>
  text.length < 250 && (WAITING.test(text) || BROKEN.test(text) || ASKS_FOR_SCRIPTS.test(text));

function ownText(node: AnyNode): string {
  if (isText(node)) return node.data;
  if (isTag(node) && named('script', 'style', 'noscript', 'template', 'nav', 'header', 'footer')(node)) return '';
  return hasChildren(node) ? node.children.map(ownText).join('') : '';
}
const shownIn = (element: Element): string => ownText(element).replace(/\s+/g, ' ').trim();

/** Unlike a menu's entry or a copyright line, it says something. */
function statementIn(block: Block): string {
  if (block.kind === 'table') return block.rows.flat().join(' ');
  const isLink = sum((block.links ?? []).map(({ label }) => label.length)) > 0.8 * block.text.length;
  const says = /[\d.!?。！？]/.test(block.text) || block.text.length > 30;
  return says && !isLink && !/^(?:©|copyright\b)/i.test(block.text) ? block.text : '';
}

/**
 * Notes the signs of a page that scripts have yet to draw, before finding the content removes them.
 * The function that it returns takes what was read, and throws if that is only the shell.
 */
export function watchForShell(document: Document): (blocks: Block[], links?: PageLinks) => void {
  const all = elementsIn(document, () => true);
  const hasScript = all.some(({ name, attribs }) => name === 'script' && !/json|template/i.test(attribs.type ?? ''));
  const hasNoscript = all.filter(named('noscript')).some((element) => /javascript/i.test(textOf(element)));
  const hasLinks = all.some(named('a'));
  const hasSlot = all.some(
    (element) =>
      named('div', 'section')(element) && element.attribs.id && element.children.length < 3 && !shownIn(element),
  );
  const mounts = all
    .filter(({ name, attribs }) => MOUNT_TAG.test(name) || MOUNT_ID.test(attribs.id ?? '') || 'ng-view' in attribs)
    .map((element) => ({ name: element.name, text: shownIn(element) }));
  const undrawn = mounts.filter(({ text }) => !text || isPlaceholder(text));
  const hasArticle = all
    .filter(named('main', 'article'))
    .some((element) => shownIn(element) && !isPlaceholder(shownIn(element)));

  function isShell(blocks: Block[]): boolean {
    const real = blocks.filter((block) => block.kind === 'table' || !isPlaceholder(block.text));
    const waits = real.length < blocks.length;
    if (!hasScript)
      return waits && real.length === 0 && blocks.every((block) => block.kind !== 'table' && WAITING.test(block.text));
    const body = real.filter(({ kind }) => kind !== 'heading');
    if (body.length === 0 && (hasNoscript || hasSlot || (real.length === 0 && !hasLinks))) return true;
    const said = sum(body.map((block) => statementIn(block).length));
    if (said === 0) return waits || (undrawn.length > 0 && (body.length === 0 || !hasArticle));
    if (!hasArticle && undrawn.some(({ name, text }) => name === 'main' && text)) return true;
    // An empty box beside a short text may be only a chat widget's, so it takes a second sign.
    return (
      said < MAX_SHELL_TEXT && !hasArticle && undrawn.some(({ name, text }) => name === 'main' || text || hasNoscript)
    );
  }
  return (blocks, links) => {
    if (isShell(blocks)) throw new ShellError(links);
  };
}

/** What a crawler needs to know of a page that is being read, even if it proves to be a shell. */
export async function surveyPage(reading: Promise<ReadDocument>): Promise<SurveyedPage | undefined> {
  try {
    const { links, blocks } = await reading;
    return links && { ...links, content: blocks.length > 0 ? 'text' : 'none' };
  } catch (error) {
    if (error instanceof ShellError && error.links) return { ...error.links, content: 'shell' };
    throw error;
  }
}
