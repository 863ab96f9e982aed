import { getRevisionText } from '../../../db/queries/documents.ts';
import { FootnoteError, isFootnoteError } from '../../common/index.ts';
import {
  askForJsonText,
  type ChatModel,
  isPromptTooLong,
  type JsonSchema,
  type ModelsContext,
} from '../../models/index.ts';
import { masked } from '../../platform/index.ts';
import { noSuchRevision } from '../ingest/history.ts';
import { requireDocument } from '../ingest/publish.ts';
import { type Checker, checkerFor } from './callers-schema.ts';

export const MAX_TEXT_LENGTH = 100_000;
const MAX_OUTPUT_TOKENS = 4000;
const TRIES_PER_MODEL = 3;

export interface Extraction {
  from: { text: string } | { documentId: string };
  schema: JsonSchema;
  signal?: AbortSignal;
}

interface Task extends Omit<Extraction, 'from'> {
  text: string;
  check: Checker;
}

async function textOf(app: ModelsContext, from: Extraction['from']): Promise<string> {
  if ('text' in from) return masked(app, from.text);
  const { id, revision } = await requireDocument(app, from.documentId);
  const text = await getRevisionText(app.db, id, revision);
  if (text === undefined) throw noSuchRevision();
  if (text.length <= MAX_TEXT_LENGTH) return text;
  throw new FootnoteError(
    'too_large',
    `That document is over ${MAX_TEXT_LENGTH.toLocaleString('en')} characters. Send the part you need as text.`,
  );
}

/** Models that cannot be held to JSON put it in a code block, or say something first. */
function readReply(reply: string): { data: unknown } | undefined {
  const end = Math.max(reply.lastIndexOf('}'), reply.lastIndexOf(']')) + 1;
  for (const json of [reply, reply.split(/```(?:json)?/)[1], reply.slice(reply.search(/[{[]/), end)]) {
    try {
      return { data: JSON.parse(json ?? '') };
    } catch {
      continue;
    }
  }
}

async function extractWith({ prompts }: ModelsContext, model: ChatModel, task: Task): Promise<unknown> {
  const { text, schema, check, signal } = task;
  const input = JSON.stringify({ text });
  const request = { instructions: prompts.render('extract'), maxOutputTokens: MAX_OUTPUT_TOKENS, signal };
  let prompt = input;
  for (let tries = 1; ; tries++) {
    const reply = await askForJsonText(model, { ...request, prompt }, schema);
    const read = readReply(reply);
    const problems = read ? check(read.data) : ['the reply is not complete JSON'];
    if (read && problems.length === 0) return read.data;
    if (tries === TRIES_PER_MODEL) {
      throw new FootnoteError(
        'model_failed',
        `${model.name} gave no valid data in ${tries} tries (${problems[0]}). Make optional what the text may not say.`,
      );
    }
    prompt = prompts.render('extract-again', { input, reply, problems: problems.join('\n') });
  }
}

function tooLongFor({ name }: ChatModel): FootnoteError {
  return new FootnoteError(
    'too_large',
    `That text does not fit the context window of ${name}. Send the part you need, or give the model a larger window on its server.`,
  );
}

/** Data that is valid against the schema, from the first model of the chain that gives some. */
export async function extract(app: ModelsContext, { from, schema, signal }: Extraction): Promise<unknown> {
  const task = { check: checkerFor(schema), text: await textOf(app, from), schema, signal };
  let failure = new FootnoteError(
    'conflict',
    'Extraction needs a chat model, and none is set. Connect one in the console, or set OPENAI_API_KEY or CHAT_MODEL.',
  );
  for (const model of await app.chatModels()) {
    try {
      return await extractWith(app, model, task);
    } catch (error) {
      if (!isFootnoteError(error) || error.code === 'invalid_request') throw error;
      failure = isPromptTooLong(error) ? tooLongFor(model) : error;
    }
  }
  throw failure;
}
