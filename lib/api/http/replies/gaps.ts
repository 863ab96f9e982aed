import { z } from 'zod';
import { TAUGHT_STATES } from '../../../../db/queries/taught.ts';
import { MAX_ANSWER_LENGTH, MAX_WORDINGS } from '../../../common/index.ts';
import { label } from '../../../platform/index.ts';
import { questionText } from '../schemas.ts';

export const gapReply = z
  .object({
    id: z.string(),
    question: z.string().describe('Its most common wording.'),
    count: z.int().describe('How often it has come up since it was last closed.'),
    refused: z.int().describe('How many of those were refused. The rest were thumbed down.'),
    examples: z.array(z.string()).describe('Up to ten of its wordings, most common first.'),
    reopened: z.boolean(),
    lastAskedAt: z.date(),
    lastConversationId: z.string(),
  })
  .meta({ id: 'Gap' });

export const gapToClose = z
  .guid({ error: 'must be the id of a gap' })
  .optional()
  .describe('A gap to close whatever its wordings.');

export const taughtQuestionReply = z
  .object({
    id: z.string(),
    question: z.string(),
    documentId: z.string(),
    source: z.string(),
    title: z.string(),
    heading: z.string(),
    text: z.string().describe('The passage without its headings, as it stood when the question was taught.'),
    state: z.enum(TAUGHT_STATES).describe('`active` while customers get the passage, and otherwise why they do not.'),
    taughtAt: z.date(),
  })
  .meta({ id: 'TaughtQuestion' });

export const curatedAnswerReply = z
  .object({
    id: z.string().describe('Also its id as a document.'),
    source: z.string(),
    revision: z.int(),
    question: z.string(),
    wordings: z.array(z.string()),
    answer: z.string(),
    updatedAt: z.date(),
  })
  .meta({ id: 'CuratedAnswer' });

export const curatedAnswerFields = z.object({
  question: questionText,
  answer: label(MAX_ANSWER_LENGTH),
  wordings: z
    .array(questionText)
    .max(MAX_WORDINGS, `may hold at most ${MAX_WORDINGS} wordings`)
    .optional()
    .describe('Other ways of asking that get the same answer.'),
});
