import type { Passage } from '../../db/queries/search.ts';
import type { AnswerMode, MessageStatus } from '../../db/schema/conversations.ts';

export interface Outcome {
  status: Exclude<MessageStatus, 'stopped' | 'failed'>;
  mode: AnswerMode;
  related?: Passage[];
}
