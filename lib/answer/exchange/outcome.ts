import type { Passage } from '../../../db/queries/search.ts';
import type { AnswerMode, Choice, Citation, MessageStatus, Source } from '../../../db/schema/conversations.ts';
import type { Refusal } from './record.ts';

/** What the customer is shown. */
export interface Shown {
  answer: string;
  sources: Source[];
  citations: Citation[];
  related: Source[];
  /** Absent when there are none. */
  choices?: Choice[];
}

export interface Outcome {
  status: Exclude<MessageStatus, 'stopped' | 'failed'>;
  mode: AnswerMode;
  related?: Passage[];
  /** When the answer depends on a product or plan that the question did not name. */
  choices?: Choice[];
  /** An earlier answer that is given again, whole. */
  reused?: Shown;
  /** What a new answer may be found again by. */
  reuseKey?: string;
}

/** How one way of answering ended. With a refusal, it has yielded nothing. */
export interface Attempt extends Pick<Outcome, 'related' | 'choices'> {
  refusal?: Refusal;
}
