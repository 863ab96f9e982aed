import { createHash } from 'node:crypto';
import { findReusableAnswer, knowledgeState, saveReusableAnswer } from '../../db/queries/reuse.ts';
import packageJson from '../../package.json' with { type: 'json' };
import { languageState } from '../knowledge/index.ts';
import { PROCESS_SETTINGS } from '../platform/index.ts';
import type { AnswerContext } from './context.ts';
import type { Asked } from './exchange/asked.ts';
import type { Outcome, Shown } from './exchange/outcome.ts';
import type { AnswerRecord } from './exchange/record.ts';
import { usableTools } from './tools/consult.ts';
import { currentAnswerPrompt } from './written/answer-prompt.ts';

const HOUR_MS = 3_600_000;

/**
 * A hash of everything that an answer depends on. Nothing ends a kept answer: once any of it changes,
 * no process asks for that key again. Undefined where the answer could depend on more than this.
 */
export async function reuseKeyOf(app: AnswerContext, asked: Asked, facts: string[]): Promise<string | undefined> {
  const { message, language, history, scope, settings, models, stored } = asked;
  if (!stored || app.config.ANSWER_CACHE_HOURS === 0 || facts.length > 0) return undefined;
  if ((await usableTools(app, asked)).length > 0) return undefined;
  const dependencies = {
    message,
    language,
    history,
    // Read before the search, so that an answer is never older than its key.
    scope: { ...scope, asOf: await knowledgeState(app.db, scope.asOf) },
    settings: { ...settings, publicUrl: undefined },
    languages: await languageState(app),
    environment: Object.entries(app.config).filter(([name]) => !PROCESS_SETTINGS.has(name)),
    models: models.map(({ name, connectionId }) => [name, connectionId]),
    prompt: models.length > 0 && (await currentAnswerPrompt(app)).version,
    specialists: app.specialists && [app.specialists.entry, ...app.specialists.byName.values()],
    release: [packageJson.version, app.prompts.version, app.calibration],
  };
  return createHash('sha256').update(JSON.stringify(dependencies)).digest('base64url');
}

/** The earlier answer, whose record becomes this one's, apart from what this one spent. */
export async function reusedOutcome(
  app: AnswerContext,
  key: string,
  record: AnswerRecord,
): Promise<(Outcome & { reused: Shown }) | undefined> {
  const earlier = await findReusableAnswer(app.db, key, app.now());
  if (!earlier) return undefined;
  const { asOf, tokens, timingsMs } = record;
  Object.assign(record, earlier.record, { asOf, tokens, timingsMs, cached: true, reusedFrom: earlier.id });
  const { text: answer, sources, citations, related, choices } = earlier;
  return {
    status: earlier.status as Outcome['status'],
    mode: earlier.mode!,
    reused: { answer, sources, citations, related, ...(choices && { choices }) },
  };
}

/** What was answered while a model was down, or with a sentence withheld, may go better next time. */
const wentAsPlanned = ({ modelFailures, withheld, parts }: AnswerRecord): boolean =>
  modelFailures.length + withheld.length === 0 && !parts.some(({ keywordsOnly }) => keywordsOnly);

export async function keepForReuse(
  app: AnswerContext,
  key: string,
  messageId: string,
  record: AnswerRecord,
): Promise<void> {
  if (!wentAsPlanned(record) || record.toolCalls) return;
  const expiresAt = new Date(app.now().getTime() + app.config.ANSWER_CACHE_HOURS * HOUR_MS);
  await saveReusableAnswer(app.db, { key, messageId, expiresAt }).catch((err) =>
    app.log.warn({ err }, 'An answer was not kept for reuse.'),
  );
}
