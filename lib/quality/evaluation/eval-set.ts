import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { FootnoteError, isFootnoteError, messageOf, type OnProgress } from '../../common/index.ts';
import {
  changeEmbedderNow,
  decodeText,
  type IngestContext,
  ingestDocument,
  inLanes,
  syncFolder,
  turnSchema,
} from '../../knowledge/index.ts';

const strings = z.array(z.string()).default([]);

const questionSchema = z.object({
  id: z.coerce.string().optional(),
  kind: z.string().optional(),
  question: z.string().min(1),
  history: z.array(turnSchema).default([]),
  answerable: z.boolean().default(true),
  documents: strings,
  evidence: strings,
  expect: strings,
  filter: z.string().optional(),
});

const documentSchema = z.object({
  id: z.coerce.string(),
  title: z.string().default(''),
  text: z.string(),
  metadata: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])).optional(),
});

export type EvalQuestion = z.infer<typeof questionSchema> & { kind: string };

async function readJsonLines<Row>(path: string, schema: z.ZodType<Row>): Promise<Row[]> {
  const bytes = await readFile(path).catch(() => {
    throw new FootnoteError('invalid_request', `There is no ${path}. See docs/quality.md for the format of a set.`);
  });
  return decodeText(bytes)
    .text.split('\n')
    .flatMap((line, index) => {
      try {
        return line.trim() ? [schema.parse(JSON.parse(line))] : [];
      } catch (error) {
        const reason = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error);
        throw new FootnoteError('invalid_request', `Line ${index + 1} of ${path} is not valid: ${reason}`);
      }
    });
}

export async function readQuestions(folder: string): Promise<EvalQuestion[]> {
  const questions = await readJsonLines(join(folder, 'questions.jsonl'), questionSchema);
  return questions.map((question) => {
    const byTurn = question.history.length > 0 ? 'follow-up' : 'opening';
    return { ...question, kind: question.kind ?? (question.answerable ? byTurn : 'unanswerable') };
  });
}

export const readDocuments = (folder: string): Promise<z.infer<typeof documentSchema>[]> =>
  readJsonLines(join(folder, 'documents.jsonl'), documentSchema);

/** Ingests a folder's `documents.jsonl`, or its files when it has none. Returns what was skipped, and why. */
export async function ingestEvalDocuments(
  app: IngestContext,
  folder: string,
  onProgress?: OnProgress,
): Promise<string[]> {
  await changeEmbedderNow(app);
  if (!existsSync(join(folder, 'documents.jsonl'))) {
    const { failures } = await syncFolder({ ...app, folder }, { onProgress });
    await changeEmbedderNow(app);
    return failures.map(({ source, error }) => `${source}: ${error}`);
  }
  const documents = await readDocuments(folder);
  const skipped: string[] = [];
  let done = 0;
  await inLanes(documents, async ({ id, title, text, metadata }) => {
    try {
      const input = { source: id, origin: 'text', title, metadata, bytes: Buffer.from(text) } as const;
      if ((await ingestDocument(app, input)).modelJobId) await changeEmbedderNow(app);
    } catch (error) {
      if (!isFootnoteError(error) || error.status >= 500) throw error;
      skipped.push(`${id}: ${error.message}`);
    }
    onProgress?.({ label: 'Ingesting the documents', done: ++done, total: documents.length });
  });
  return skipped;
}
