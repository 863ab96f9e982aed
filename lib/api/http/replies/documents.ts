import { z } from 'zod';
import { HIDDEN_KINDS } from '../../../../db/schema/documents.ts';

const metadata = z.record(z.string(), z.unknown());

export const documentReply = z
  .object({
    id: z.string(),
    source: z.string(),
    title: z.string(),
    revision: z.int(),
    state: z.enum(['live', 'scheduled', 'expired', 'draft', 'withdrawn']),
    origin: z.enum(['folder', 'upload', 'text', 'crawl', 'curated']),
    partOf: z.string().nullable(),
    visibility: z.enum(['public', 'internal']),
    metadata,
    mediaType: z.string(),
    chunkCount: z.int(),
    warnings: z.array(z.string()),
    draftRevision: z.int().nullable().describe('The draft that waits to be published.'),
    updatedAt: z.date(),
  })
  .meta({ id: 'Document' });

export const listedDocumentReply = documentReply.extend({
  citations: z.int().describe('How many answers have cited it.'),
});

export const revisionReply = z.object({ documentId: z.string(), revision: z.int() });

export const documentDetailReply = listedDocumentReply.extend({
  whyNotEditable: z.string().nullable(),
  language: z.string().nullable(),
  text: z
    .string()
    .describe('A presentation’s text ends with its speaker notes, also where they are left out of its chunks.'),
  hidden: z
    .array(
      z.object({
        kind: z.enum(HIDDEN_KINDS),
        included: z.boolean(),
        count: z.int(),
        items: z
          .array(z.object({ place: z.string(), text: z.string() }))
          .describe('The first 200, cut at 2,000 characters.'),
      }),
    )
    .describe('What the file holds that its reader does not see.'),
  chunks: z.array(z.object({ text: z.string(), heading: z.string(), page: z.int().nullable() })),
  revisions: z.array(
    z.object({
      revision: z.int(),
      state: z.enum(['draft', 'published', 'withdrawn']),
      title: z.string(),
      hash: z.string(),
      chunkCount: z.int(),
      warnings: z.array(z.string()),
      visibility: documentReply.shape.visibility,
      effectiveFrom: z.date().nullable(),
      effectiveUntil: z.date().nullable(),
      createdAt: z.date(),
      publishedAt: z.date().nullable(),
    }),
  ),
});

export const foundPassagesReply = z.array(
  z
    .object({
      docId: z.string(),
      documentId: z.string(),
      title: z.string(),
      revision: z.int(),
      text: z.string(),
      score: z.number(),
      heading: z.string(),
      page: z.int().nullable(),
      url: z.string().nullable(),
      language: z.string().optional(),
      metadata,
    })
    .meta({ id: 'FoundPassage' }),
);

export const jobReply = z
  .object({
    id: z.string(),
    kind: z.string(),
    subject: z.string(),
    state: z.enum(['queued', 'running', 'done', 'failed']),
    done: z.int(),
    total: z.int(),
    attempts: z.int(),
    code: z.string().nullable(),
    error: z.string().nullable(),
    result: z.custom<object>().meta({ type: 'object' }).nullable(),
    createdAt: z.date(),
    updatedAt: z.date(),
  })
  .meta({ id: 'Job' });
