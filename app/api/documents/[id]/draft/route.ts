import { z } from 'zod';
import { documentFields, documentOptions, revisionNumber, revisionReply, route } from '@/lib/api/index.ts';
import {
  dateDraft,
  discardDraft,
  MAX_EDIT_LENGTH,
  openForEditing,
  requireDocument,
  saveEdit,
} from '@/lib/knowledge/index.ts';
import { label } from '@/lib/platform/index.ts';

const { effectiveFrom, effectiveUntil } = documentFields;
/** JSON may spend six bytes on a character. */
const MAX_EDIT_BYTES = 8 * MAX_EDIT_LENGTH;

export const GET = route(
  {
    summary: "Read a document's text for editing",
    description: 'The waiting draft, or else the revision in force. A file that is not text comes as Markdown.',
    access: 'documents:read',
    reply: z.object({ title: z.string(), text: z.string(), basedOn: z.int(), converted: z.boolean() }),
  },
  ({ app, id }) => openForEditing(app, id),
);

export const PUT = route(
  {
    summary: 'Save a draft',
    description: 'With `basedOn`, it is refused if the document has had another revision since.',
    access: 'documents:write',
    body: z.object({ text: z.string(), title: label(300).optional(), basedOn: revisionNumber }),
    maxBytes: MAX_EDIT_BYTES,
    reply: revisionReply,
  },
  async ({ app, id, body, about }) => {
    about((await requireDocument(app, id)).source);
    return saveEdit(app, id, body);
  },
);

export const PATCH = route(
  {
    summary: "Set a draft's dates",
    description: 'A date that is left out is cleared.',
    access: 'documents:write',
    body: z.object({ effectiveFrom, effectiveUntil }),
  },
  async ({ app, id, body, about }) => {
    about((await requireDocument(app, id)).source);
    await dateDraft(app, id, await documentOptions(app, body));
  },
);

export const DELETE = route({ summary: 'Discard a draft', access: 'documents:write' }, async ({ app, id, about }) => {
  about((await requireDocument(app, id)).source);
  await discardDraft(app, id);
});
