import type { Passage } from '../../db/queries/search.ts';
import type { AnswerMode, Citation, MessageStatus, Source } from '../../db/schema/conversations.ts';

/** What the customer is shown. */
export interface Shown {
  answer: string;
  sources: Source[];
  citations: Citation[];
  related: Source[];
}

export interface Outcome {
  status: Exclude<MessageStatus, 'stopped' | 'failed'>;
  mode: AnswerMode;
  related?: Passage[];
  /** An earlier answer that is given again, whole. */
  reused?: Shown;
  /** What a new answer may be found again by. */
  reuseKey?: string;
}
