import { z } from 'zod';
import { MAX_PHRASE_LENGTH, MAX_PHRASES } from '../../../common/index.ts';
import { label } from '../../../platform/index.ts';
import { questionText } from '../schemas.ts';
import { answerReply } from './answers.ts';

export const checkBody = z.object({
  question: questionText,
  expect: z
    .array(label(MAX_PHRASE_LENGTH))
    .max(MAX_PHRASES, `may hold at most ${MAX_PHRASES} phrases`)
    .default([])
    .describe('Phrases that the answer must hold. With none, any answer passes.'),
  refuse: z.boolean().default(false).describe('The question must get the fallback.'),
});

export const checkFieldsReply = z.object({ question: z.string(), expect: z.array(z.string()), refuse: z.boolean() });

export const checkReply = checkFieldsReply.extend({ id: z.string(), createdAt: z.date() }).meta({ id: 'Check' });

export const checkResultReply = checkFieldsReply
  .extend({
    id: z.string(),
    passed: z.boolean(),
    reason: z.string().nullable().describe('Why it failed.'),
    answer: z.string(),
    status: answerReply.shape.status,
  })
  .meta({ id: 'CheckResult' });
