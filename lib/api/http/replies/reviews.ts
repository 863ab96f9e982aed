import { z } from 'zod';
import { SEVERITIES } from '../../../../db/schema/reviews.ts';
import { label, oneOf } from '../../../platform/index.ts';

const severity = oneOf(...SEVERITIES);

/** An empty text or null leaves it unset. */
export const optionalText = (max: number) =>
  z
    .string()
    .trim()
    .max(max, `must be at most ${max.toLocaleString('en')} characters`)
    .nullable()
    .transform((text) => text || null)
    .optional();

export const patternFields = z.object({
  name: label(200),
  description: label(2000),
  category: label(100),
  severity,
  language: optionalText(50),
  badExample: optionalText(4000),
  goodExample: optionalText(4000),
});

export const patternReply = z
  .object({
    id: z.string(),
    name: z.string(),
    description: z.string(),
    category: z.string(),
    severity,
    language: z.string().nullable(),
    badExample: z.string().nullable(),
    goodExample: z.string().nullable(),
    createdAt: z.date(),
    updatedAt: z.date(),
  })
  .meta({ id: 'Pattern' });

const tiedToPattern = { patternId: z.string(), name: z.string(), severity };

const matchReply = z.object({
  ...tiedToPattern,
  description: z.string(),
  score: z.number().describe('Cosine similarity.'),
  close: z.boolean().describe('Whether it is near enough to show when no chat model has judged it.'),
});

const findingReply = z.object({
  ...tiedToPattern,
  category: z.string(),
  quote: z.string().nullable().describe('Words of the text. Null when the model quoted something else.'),
  explanation: z.string(),
  suggestion: z.string(),
});

export const patternReviewReply = z
  .object({
    id: z.string(),
    ticketId: z.string().nullable(),
    text: z.string().describe('After masking.'),
    language: z.string().nullable(),
    matches: z.array(matchReply),
    findings: z.array(findingReply).nullable().describe('Null when no chat model answered.'),
    createdAt: z.date(),
  })
  .meta({ id: 'PatternReview' });

export const talliesReply = z.array(z.object({ name: z.string(), count: z.int() }));
