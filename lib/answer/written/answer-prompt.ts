import { insertPromptVersion, listPromptVersions } from '../../../db/queries/settings.ts';
import { FootnoteError } from '../../common/index.ts';
import type { ModelsContext } from '../../models/index.ts';

export interface AnswerPrompt {
  /** 0 until staff first save one. */
  version: number;
  text: string;
  isShipped: boolean;
  author: string | null;
  createdAt: Date | null;
}

const PLACEHOLDERS = ['{{company}}', '{{fallback}}'];

/** Newest first, down to the shipped one. The first is in use. */
export async function listAnswerPrompts(app: ModelsContext, limit: number): Promise<AnswerPrompt[]> {
  const shipped = app.prompts.template('answer').trim();
  const saved = await listPromptVersions(app.db, limit);
  return [...saved, { version: 0, text: null, author: null, createdAt: null }].map((prompt) => ({
    ...prompt,
    text: prompt.text ?? shipped,
    isShipped: prompt.text === null,
  }));
}

export async function currentAnswerPrompt(app: ModelsContext): Promise<AnswerPrompt> {
  return (await listAnswerPrompts(app, 1))[0]!;
}

export async function saveAnswerPrompt(app: ModelsContext, given: string, author: string): Promise<AnswerPrompt> {
  const text = given.replace(/\r\n?/g, '\n').trim();
  const unknown = text.match(/\{\{\w+\}\}/g)?.find((placeholder) => !PLACEHOLDERS.includes(placeholder));
  if (unknown)
    throw new FootnoteError('invalid_request', `${unknown} is not a placeholder. Use ${PLACEHOLDERS.join(' or ')}.`);
  if (text !== (await currentAnswerPrompt(app)).text) {
    const isShipped = text === app.prompts.template('answer').trim();
    await insertPromptVersion(app.db, { text: isShipped ? null : text, author, createdAt: app.now() });
  }
  return currentAnswerPrompt(app);
}
