import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { listPatternsFor, type Pattern } from '../../../db/queries/patterns.ts';
import {
  type Finding,
  findReview,
  insertReview,
  type Review,
  type Tally,
  tallyFindings,
} from '../../../db/queries/reviews.ts';
import { SEVERITIES } from '../../../db/schema/reviews.ts';
import { FootnoteError, storable, truncate } from '../../common/index.ts';
import { askFirstForJson, type ModelsContext } from '../../models/index.ts';
import { masked } from '../../platform/index.ts';
import { lockTicket, requireTicket } from '../tickets/find.ts';
import { embedText, likeness } from './likeness.ts';
import { seedPatterns } from './patterns.ts';

const MAX_MATCHES = 5;
const MAX_FINDINGS = 20;
const MAX_REMARK_LENGTH = 1000;

export interface ReviewRequest {
  text: string;
  language?: string;
  /** The ticket that the text is a reply to. The review is erased with it. */
  ticketId?: string;
}

const tidy = (remark: string): string => truncate(storable(remark).trim(), MAX_REMARK_LENGTH);

/** The model says only where and why. The name, category and severity are the pattern's own. */
async function findingsOf(
  app: ModelsContext,
  { text, language }: ReviewRequest,
  matched: Pattern[],
  signal?: AbortSignal,
): Promise<Finding[] | null> {
  const models = await app.chatModels({ purpose: 'judge' });
  if (matched.length === 0) return models.length > 0 ? [] : null;
  const finding = z.object({
    // One invented id must not cost the findings beside it.
    patternId: z.enum(matched.map(({ id }) => id)).catch(''),
    quote: z.string().catch(''),
    explanation: z.string(),
    suggestion: z.string().catch(''),
  });
  const patterns = matched.map(({ id, name, description, badExample, goodExample }) => ({
    patternId: id,
    name,
    description,
    badExample,
    goodExample,
  }));
  const prompt = JSON.stringify({ patterns, language, text });
  const reply = await askFirstForJson(
    models,
    { instructions: app.prompts.render('pattern-review'), prompt, signal },
    z.object({ findings: z.array(finding) }),
    (err) => app.log.warn({ err }, 'A chat model failed to review.'),
  );
  if (!reply) return null;

  const distinct = new Map<string, Finding>();
  for (const said of reply.value.findings) {
    const pattern = matched.find(({ id }) => id === said.patternId);
    if (!pattern) continue;
    const { id: patternId, name, category, severity } = pattern;
    const quote = tidy(said.quote) && text.includes(tidy(said.quote)) ? tidy(said.quote) : null;
    const remarks = { quote, explanation: tidy(said.explanation), suggestion: tidy(said.suggestion) };
    distinct.set(`${patternId} ${quote}`, { patternId, name, category, severity, ...remarks });
  }
  return [...distinct.values()]
    .toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity))
    .slice(0, MAX_FINDINGS);
}

/** Finds the patterns nearest to a text, has a chat model say which of them it shows, and stores both. */
export async function reviewText(app: ModelsContext, request: ReviewRequest, signal?: AbortSignal): Promise<Review> {
  const { language, ticketId } = request;
  if (ticketId) await requireTicket(app.db, ticketId);
  await seedPatterns(app);
  const text = await masked(app, request.text);
  const pieces = await embedText(app.relevance, text);
  const nearest = (await listPatternsFor(app.db, language))
    .map((pattern) => ({ pattern, ...likeness(pieces, pattern) }))
    .toSorted((a, b) => b.score - a.score)
    .slice(0, MAX_MATCHES);
  const matched = nearest.map(({ pattern }) => pattern);

  const review: Review = {
    id: randomUUID(),
    ticketId: ticketId ?? null,
    text,
    language: language ?? null,
    matches: nearest.map(({ pattern: { id, name, description, severity }, score, close }) => ({
      patternId: id,
      name,
      description,
      severity,
      score: Number(score.toFixed(4)),
      close,
    })),
    findings: await findingsOf(app, { text, language }, matched, signal),
    createdAt: app.now(),
  };
  await app.db.transaction(async (tx) => {
    // It may have been erased while the model was reading.
    if (ticketId) await lockTicket(tx, ticketId);
    await insertReview(tx, review);
  });
  return review;
}

export async function getReview(app: ModelsContext, id: string): Promise<Review> {
  const review = await findReview(app.db, id);
  if (review) return review;
  throw new FootnoteError('not_found', 'There is no such review.');
}

export const countFindings = (app: ModelsContext, by: 'category' | 'severity' | 'pattern'): Promise<Tally[]> =>
  tallyFindings(app.db, by);
