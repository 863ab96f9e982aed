import type { Document, Element } from 'domhandler';
import { cellOfBlocks } from '../blocks.ts';
import type { Hidden } from '../hidden-content.ts';
import { elementsIn, prune, sibling, textOf } from '../html/dom.ts';
import type { Block } from '../structure.ts';

const ATTRIBUTION =
  /^(?:On|Am|Le|El|Il|Op|Em|Den|W dniu)\b.*\d.*(?:wrote|schrieb|écrit|escribió|scritto|schreef|escreveu|skrev|napisał).*:$|^(?=.*\d[.:/]\d\d).*\S@\S.*[:：]$|@.*(?:wrote|写道|書きました) ?[:：]$/;
const FORWARD_MARK =
  /^[-\s]*(?:begin )?(?:forwarded message|weitergeleitete nachricht|message transféré|mensaje reenviado)[-:\s]*/i;
const ORIGINAL_MARK =
  /^-{2,} ?(?:original message|ursprüngliche nachricht|message d'origine|mensaje original) ?-{2,}$|^_{10,}$/i;
const SENDER_LINE = /^[>* ]*(?:from|von|de|van|от)\*? ?:/im;
const HEADER_LINE =
  /^[>* ]*(?:от|отправлено|кому|тема|from|sent|date|to|cc|bcc|reply-to|subject|importance|von|gesendet|datum|an|betreff|de|envoyé|à|objet|enviado(?: el)?|fecha|para|asunto|van|verzonden|aan|onderwerp)\*? ?:/i;

/** Whether a message answers the one that it quotes, or passes it on. */
export type Purpose = 'reply' | 'forward' | 'new';

export function purposeOf(subject: string, isInReply: boolean): Purpose {
  if (/^(?:\[[^\]]*\] *)*(?:fwd?|wg|tr|rv|enc|doorst) ?:/i.test(subject)) return 'forward';
  return isInReply || /^(?:\[[^\]]*\] *)*(?:re|aw|sv|antw|res?|r) ?:/i.test(subject) ? 'reply' : 'new';
}

const isAttribution = (line: string): boolean => line.length < 300 && ATTRIBUTION.test(line);

/** Plain text without the lines that a reply quotes with `>`. A reply between the quotes stays. */
export function withoutQuotedLines(text: string, purpose: Purpose, hidden: Hidden): string {
  const kept: string[] = [];
  const lines = text.split('\n');
  for (let index = 0; index < lines.length; index++) {
    const start = index;
    while (lines[index]?.startsWith('>')) index++;
    if (index === start) {
      kept.push(lines[index]!);
      continue;
    }
    const quote = lines
      .slice(start, index--)
      .map((line) => line.replace(/^[> ]+/, ''))
      .join('\n');
    while (kept.at(-1)?.trim() === '') kept.pop();
    // Mail programs wrap a long "On …, … wrote:".
    const length = [1, 2].find((count) => isAttribution(kept.slice(-count).join(' ').trim()));
    const isForwarded = FORWARD_MARK.test(kept.at(-1) ?? '') || FORWARD_MARK.test(quote);
    if (length) kept.length = Math.max(0, kept.length - length);
    const isHistory = !isForwarded && (length !== undefined || purpose === 'reply');
    kept.push('', !isHistory || hidden.admits('history', quote) ? quote : '', '');
  }
  return kept.join('\n');
}

/** The same for HTML, where mail programs mark the quote. */
export function removeQuotes(document: Document, purpose: Purpose, hidden: Hidden): void {
  const isQuote = ({ name, attribs }: Element): boolean =>
    // Gmail also indents with a blockquote, which then has no border.
    name === 'blockquote'
      ? !/border: ?none/.test(attribs.style ?? '') || attribs.type === 'cite'
      : /\b(?:yahoo_quoted|protonmail_quote)\b/.test(attribs.class ?? '');
  const history = new Set(
    elementsIn(document, (element) => isQuote(element) || element.name === 'blockquote').filter((quote) => {
      const before = sibling(quote, 'prev');
      const introduction = before ? textOf(before) : '';
      if (FORWARD_MARK.test(introduction) || FORWARD_MARK.test(textOf(quote).slice(0, 100))) return false;
      return isAttribution(introduction) || (purpose === 'reply' && isQuote(quote));
    }),
  );
  prune(document, (element) => {
    if (!history.has(element)) return false;
    prune(element, ({ name }) => name === 'style');
    return !hidden.admits('history', element.children.map(textOf).join(' '));
  });
}

/**
 * Outlook quotes with no marks, under lines such as "From:" and "Sent:". Those lines always go, since they hold addresses.
 * The first message under them is kept when it is being passed on.
 */
export function withoutEarlierMessages(blocks: Block[], purpose: Purpose, hidden: Hidden): Block[] {
  const lines = blocks.map((block) => cellOfBlocks([block]).trim());
  const kept: Block[] = [];
  const history: Block[] = [];
  let [target, mayForward] = [kept, purpose !== 'reply'];
  for (let index = 0; index < blocks.length; index++) {
    const line = lines[index]!;
    const isMark = FORWARD_MARK.test(line) && line.replace(FORWARD_MARK, '') === '';
    if (isMark) mayForward = target === kept;
    if (isMark || ORIGINAL_MARK.test(line) || (purpose !== 'new' && isAttribution(line))) continue;
    let end = index;
    while (end < index + 10 && HEADER_LINE.test(lines[end] ?? '')) end++;
    const header = lines.slice(index, end).join('\n');
    // "From: London" and "To: Paris" are a journey.
    if (
      header.split('\n').length < 2 ||
      !SENDER_LINE.test(header) ||
      !/@|^\*?(?:subject|betreff|objet|asunto|onderwerp)\b/im.test(header)
    )
      target.push(blocks[index]!);
    else {
      if (!mayForward) target = history;
      mayForward = false;
      index = end - 1;
    }
  }
  return hidden.admits('history', cellOfBlocks(history)) ? [...kept, ...history] : kept;
}
