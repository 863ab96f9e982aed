import PostalMime, { type Attachment, type Email } from 'postal-mime';
import { FootnoteError, MAX_ATTACHMENTS, MAX_MAIL_DEPTH, messageOf } from '../../../common/index.ts';
import { languageTag } from '../../../language/index.ts';
import { withoutDebris } from '../debris.ts';
import { decodeText } from '../decode.ts';
import type { Hidden } from '../hidden-content.ts';
import { parseHtml } from '../html/dom.ts';
import { readHtml } from '../html/read-html.ts';
import { visibleBlocks } from '../html/visible.ts';
import { panel } from '../panel.ts';
import { blocksOfLines } from '../plain-text.ts';
import type { Block, ReadBlock, ReadDocument } from '../structure.ts';
import { purposeOf, removeQuotes, withoutEarlierMessages, withoutQuotedLines } from './history.ts';
import { isMail } from './signature.ts';

type ReadFile = (file: { name: string; bytes: Uint8Array }) => Promise<ReadDocument>;

interface MailReading {
  hidden: Hidden;
  readFile: ReadFile;
  warnings: Set<string>;
  /** Counted through all the messages within each other. */
  attachments: number;
}

const ATTACHMENT_LEVEL = 2;
/** Signatures, business cards, invitations and delivery reports, which are mostly addresses. */
const ENVELOPE_PART =
  /pgp-|pkcs7-signature|vcard|calendar|\/ics$|delivery-status|rfc822-headers|disposition-notification/;
const SUBJECT_PREFIXES = /^(?:(?:re|fwd?|aw|wg|tr|rv|sv) ?: *)+/i;

const headerOf = ({ headers }: Email, name: string): string | undefined =>
  headers.find(({ key }) => key === name)?.value;
const bytesOf = ({ content }: Attachment): Buffer => Buffer.from(content as ArrayBuffer);
const titleOf = ({ subject = '' }: Email): string => subject.replace(SUBJECT_PREFIXES, '').trim();

/** An e-mail, or a web page that a browser saved in the same format. `readFile` reads its attachments. */
export async function readMail(bytes: Uint8Array, hidden: Hidden, readFile: ReadFile): Promise<ReadDocument> {
  const mail = await parse(bytes);
  const isSavedPage =
    headerOf(mail, 'snapshot-content-location') ??
    (!mail.to &&
      !mail.messageId &&
      /multipart\/related/i.test(headerOf(mail, 'content-type') ?? '') &&
      !mail.from?.address?.includes('@'));
  if (isSavedPage && mail.html) {
    const sheets = mail.attachments.filter(({ mimeType }) => mimeType === 'text/css');
    const styles = sheets.map((sheet) => `<style>${bytesOf(sheet).toString().replaceAll('</', '')}</style>`);
    return { ...readHtml(withoutDebris(mail.html) + styles.join(''), hidden), mediaType: 'multipart/related' };
  }
  const reading = { hidden, readFile, warnings: new Set<string>(), attachments: 0 };
  const blocks = await messageBlocks(mail, reading, 1);
  const title = titleOf(mail) || undefined;
  if (blocks.length === 0 && reading.warnings.size > 0)
    throw new FootnoteError('empty', `This e-mail has no text of its own. ${[...reading.warnings][0]}`);
  return {
    mediaType: 'message/rfc822',
    title,
    language: languageTag(headerOf(mail, 'content-language')),
    blocks: title && blocks.length > 0 ? [{ kind: 'heading', level: 1, text: title }, ...blocks] : blocks,
    warnings: [...reading.warnings],
  };
}

async function parse(bytes: Uint8Array): Promise<Email> {
  const raw = Buffer.from(bytes)
    .toString('latin1')
    .replace(/^(?:\xef\xbb\xbf)?\s*/, '');
  if (raw.startsWith('From ') && /\n\r?\nFrom \S+ .*\d{4}\r?\n[\w-]+:/.test(raw))
    throw new FootnoteError(
      'unsupported',
      'This is a mailbox of several messages. Save each one that you need as an .eml file.',
    );
  const options = { forceRfc822Attachments: true };
  try {
    const isWide = /^(?:\xff\xfe|\xfe\xff)/.test(raw);
    const mail = await PostalMime.parse(
      isWide ? asUtf8(bytes) : Buffer.from(raw.replace(/^From .*\r?\n/, '').replace(/\r(?!\n)/g, '\n'), 'latin1'),
      options,
    );
    if (/multipart\/encrypted|pkcs7-mime/i.test(headerOf(mail, 'content-type') ?? ''))
      throw new FootnoteError(
        'encrypted',
        'This e-mail is encrypted or sealed. Open it, and save its text or print it to PDF.',
      );
    // Text in an encoding that the message does not name, or names wrongly.
    const isGarbled = `${mail.subject}${mail.html ?? mail.text}`.includes('\ufffd') && /[\x80-\xff]/.test(raw);
    return isGarbled ? await PostalMime.parse(asUtf8(bytes), options) : mail;
  } catch (cause) {
    if (!String((cause as { code?: unknown }).code).startsWith('EMAX')) throw cause;
    throw new FootnoteError('too_large', `This e-mail is too complex (${messageOf(cause)}). Print it to PDF.`, {
      cause,
    });
  }
}

/** Only the parts that were not encoded for transfer have changed, but a message like this has no others. */
const asUtf8 = (bytes: Uint8Array): string =>
  decodeText(bytes).text.replace(/charset="?[\w-]+"?(?![^]{0,200}?Encoding: *(?:quoted|base64))/gi, 'charset=utf-8');

async function messageBlocks(mail: Email, reading: MailReading, depth: number): Promise<ReadBlock[]> {
  const { hidden } = reading;
  const purpose = purposeOf(mail.subject ?? '', mail.inReplyTo !== undefined);
  let body: Block[] = [];
  if (mail.html) {
    const document = parseHtml(withoutDebris(mail.html));
    removeQuotes(document, purpose, hidden);
    body = visibleBlocks(document, reading);
  }
  if (body.length === 0 && mail.text) {
    const text = withoutQuotedLines(withoutDebris(mail.text).replace(/\r\n?/g, '\n'), purpose, hidden);
    body = text
      .split(/\n\s*\n/)
      .flatMap((paragraph) => blocksOfLines(paragraph.split('\n'), { labelsAreHeadings: false }));
  }
  let blocks: ReadBlock[] = withoutEarlierMessages(body, purpose, hidden);
  for (const attachment of mail.attachments) blocks = blocks.concat(await attachmentBlocks(attachment, reading, depth));
  return blocks;
}

async function attachmentBlocks(attachment: Attachment, reading: MailReading, depth: number): Promise<ReadBlock[]> {
  const { filename, mimeType, related, disposition } = attachment;
  const isDecoration = mimeType.startsWith('image/') && (related || disposition !== 'attachment');
  if (isDecoration || ENVELOPE_PART.test(mimeType)) return [];
  const file = { name: filename ?? 'Attachment', bytes: bytesOf(attachment) };
  try {
    if (++reading.attachments > MAX_ATTACHMENTS) {
      reading.warnings.add(`Only the first ${MAX_ATTACHMENTS} attachments were read. Upload the others by themselves.`);
      return [];
    }
    if (mimeType === 'message/rfc822' || isMail(file)) {
      if (depth >= MAX_MAIL_DEPTH) throw new Error(`Messages are read ${MAX_MAIL_DEPTH} deep. Upload it by itself.`);
      const inner = await parse(file.bytes);
      const blocks = await messageBlocks(inner, reading, depth + 1);
      return blocks.length > 0 ? panel(titleOf(inner) || file.name, blocks, ATTACHMENT_LEVEL) : [];
    }
    const { blocks, warnings } = await reading.readFile(file);
    for (const warning of warnings) reading.warnings.add(`${file.name}: ${warning}`);
    // Its pages are not the e-mail's.
    return blocks.length > 0
      ? panel(
          file.name,
          blocks.map((block) => ({ ...block, page: undefined })),
          ATTACHMENT_LEVEL,
        )
      : [];
  } catch (error) {
    reading.warnings.add(`The attachment "${file.name}" was left out. ${messageOf(error)}`);
    return [];
  }
}
