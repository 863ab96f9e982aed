import { z } from 'zod';
import { FEEDBACK } from '../../../db/queries/conversation-list.ts';
import { languageSetting } from '../../platform/index.ts';
import { messageStatus } from './replies/answers.ts';

/** The query that the list of conversations and its export share. */
export const conversationSelection = {
  search: z
    .string()
    .trim()
    .max(200, 'must be at most 200 characters')
    .optional()
    .describe('Words, or their starts, that one message holds.'),
  outcome: z.enum(messageStatus.options, { error: `must be one of ${messageStatus.options.join(', ')}` }).optional(),
  feedback: z.enum(FEEDBACK, { error: 'must be helpful or unhelpful' }).optional(),
  language: languageSetting.optional().describe('The language that the customer last wrote. `pt` takes in `pt-BR`.'),
  from: z.string().optional().describe('Begun on or after this date or time.'),
  to: z.string().optional().describe('Begun by the end of this date, or before this time.'),
};
