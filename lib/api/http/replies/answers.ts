import { z } from 'zod';
import { FEEDBACK_REASONS } from '../../../../db/schema/conversations.ts';

export const sourceReply = z
  .object({
    documentId: z.string(),
    source: z.string(),
    title: z.string(),
    revision: z.int(),
    heading: z.string(),
    page: z.int().nullable(),
    url: z.string().nullable(),
    language: z.string().optional().describe('The document’s language as a BCP 47 tag, where it is known.'),
    text: z.string().describe('The passage.'),
  })
  .meta({ id: 'Source' });

export const citationReply = z
  .object({
    start: z.int(),
    end: z.int(),
    source: z.int().describe('An index into `sources`.'),
    passageStart: z.int(),
    passageEnd: z.int(),
  })
  .meta({ id: 'Citation', description: 'A range of the answer, and the range of a source that supports it.' });

const choiceReply = z
  .object({ label: z.string(), question: z.string().describe('Send it as the next question for this one’s answer.') })
  .meta({ id: 'Choice' });

const STATUSES = ['answered', 'refused', 'smalltalk', 'handoff', 'confirm'] as const;
const mode = z.enum(['quote', 'model', 'curated']);
const evidence = {
  sources: z.array(sourceReply),
  citations: z.array(citationReply),
  related: z.array(sourceReply).describe('On a refusal, up to three passages of different documents that may help.'),
  choices: z
    .array(choiceReply)
    .optional()
    .describe('Only when the answer depends on a product or plan that the question did not name.'),
};

export const answerReply = z
  .object({
    answer: z.string(),
    status: z.enum(STATUSES),
    mode,
    ...evidence,
    language: z.string().describe('The language that the customer was taken to write, as a BCP 47 tag.'),
    conversationId: z.string(),
    messageId: z.string(),
  })
  .meta({ id: 'Answer' });

export const messageStatus = z.enum([...STATUSES, 'stopped', 'failed']);

export const feedbackReason = z.enum(FEEDBACK_REASONS, { error: `must be one of ${FEEDBACK_REASONS.join(', ')}` });

export const customerMessageReply = z.object({
  id: z.string(),
  role: z.enum(['user', 'assistant', 'agent']),
  authorName: z.string().nullable().describe('The name of the agent who wrote a reply, where it is known.'),
  text: z.string(),
  status: messageStatus,
  mode: mode.nullable(),
  ...evidence,
  language: z.string().nullable().describe('For an answer, that of its question. A BCP 47 tag.'),
  helpful: z.boolean().nullable(),
  reason: feedbackReason.nullable(),
  createdAt: z.date(),
});

export const recordReply = z.custom<object>().meta({ type: 'object', description: 'What the answer was built from.' });

export const messageReply = customerMessageReply
  .extend({ comment: z.string().nullable(), record: recordReply.nullable() })
  .meta({ id: 'Message' });
