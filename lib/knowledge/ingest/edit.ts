import {
  type DocumentSummary,
  findDocument,
  getRevisionText,
  listChunks,
  listParts,
} from '../../../db/queries/documents.ts';
import { getOriginal, listRevisions, type RevisionSummary } from '../../../db/queries/revisions.ts';
import { RECORD_MEDIA_TYPE, type Visibility } from '../../../db/schema/documents.ts';
import { FootnoteError } from '../../common/index.ts';
import type { IngestContext } from '../context.ts';
import { decodeText } from '../readers/decode.ts';
import { asMarkdown } from './as-markdown.ts';
import { ingestDocument } from './ingest.ts';
import { requireDocument } from './publish.ts';

export interface Editable {
  title: string;
  text: string;
  /** The document's newest revision, to send back with the edit. */
  basedOn: number;
  /** True when the file was not text, so that this is Markdown made from what was read. */
  converted: boolean;
}

export const MAX_EDIT_LENGTH = 500_000;
const TEXT_TYPES = ['text/plain', 'text/markdown'];

/** Why a document's text cannot be edited, if it cannot. */
export async function whyNotEditable(app: IngestContext, document: DocumentSummary): Promise<string | null> {
  if (document.origin === 'curated') return 'This is a written answer. Change it under Gaps.';
  if (document.mediaType === RECORD_MEDIA_TYPE)
    return `This is one record of the catalogue ${document.partOf}. Change it in that file and upload the file again.`;
  if ((await listParts(app.db, document.source)).length > 0)
    return 'Each file or record in this one is a document of its own. To change them, upload the whole file again.';
  return null;
}

/** An edit continues the waiting draft, or else starts from the revision in force. */
async function startingPoint(
  app: IngestContext,
  id: string,
): Promise<{ document: DocumentSummary; base: RevisionSummary; newest: number }> {
  const document = await requireDocument(app, id);
  const refusal = await whyNotEditable(app, document);
  if (refusal) throw new FootnoteError('conflict', refusal);
  const revisions = await listRevisions(app.db, id);
  const base = revisions.find(({ number }) => number === (document.draftRevision ?? document.revision))!;
  return { document, base, newest: revisions[0]!.number };
}

export async function openForEditing(app: IngestContext, id: string): Promise<Editable> {
  const { document, base, newest } = await startingPoint(app, id);
  const read = (await getRevisionText(app.db, id, base.number))!;
  if (read.length > MAX_EDIT_LENGTH) {
    throw new FootnoteError(
      'too_large',
      `This document has over ${MAX_EDIT_LENGTH.toLocaleString('en')} characters, too many to edit here. Change the file and upload it again.`,
    );
  }
  const converted = !TEXT_TYPES.includes(base.mediaType);
  const text = converted
    ? asMarkdown(base.title, read, await listChunks(app.db, document, base.number, app.now()))
    : decodeText(await getOriginal(app.db, base.id)).text;
  return { title: base.title, text, basedOn: newest, converted };
}

/** Saves the text as a draft that keeps the document's title, address, visibility, metadata and coming dates. */
export async function saveEdit(
  app: IngestContext,
  id: string,
  edit: { text: string; title?: string; basedOn?: number },
): Promise<{ documentId: string; revision: number }> {
  const { document, base, newest } = await startingPoint(app, id);
  if (edit.basedOn !== undefined && edit.basedOn !== newest) {
    throw new FootnoteError(
      'conflict',
      'This document was changed while you were editing. Copy your text, and open the document again.',
    );
  }
  const ahead = (date: Date | null): Date | undefined => (date && date > app.now() ? date : undefined);
  const { documentId, revision } = await ingestDocument(app, {
    // Named on the draft itself, so that filters find it in a preview.
    metadata: document.metadata,
    ...(base.state === 'draft' && base.attributes),
    source: document.source,
    // Says how to read the bytes. A draft leaves the document's own origin as it is.
    origin: 'text',
    bytes: Buffer.from(edit.text),
    title: edit.title ?? base.title,
    url: base.url ?? undefined,
    effectiveFrom: ahead(base.effectiveFrom),
    effectiveUntil: ahead(base.effectiveUntil),
    draft: true,
  });
  return { documentId, revision };
}

/** A new document, named by its title, which starts as a draft. */
export async function startText(
  app: IngestContext,
  { title, text, visibility }: { title: string; text: string; visibility?: Visibility },
): Promise<{ documentId: string; revision: number }> {
  if (await findDocument(app.db, app.now(), { source: title }))
    throw new FootnoteError('conflict', 'A document already has that name. Edit that one, or choose another title.');
  const input = { source: title, origin: 'text', bytes: Buffer.from(text), title, visibility, draft: true } as const;
  const { documentId, revision } = await ingestDocument(app, input);
  return { documentId, revision };
}
