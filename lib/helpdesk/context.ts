import type { AnswerContext } from '../answer/index.ts';

/** Most of the helpdesk needs only the models. This is for the parts that ask questions themselves. */
export interface HelpdeskContext extends AnswerContext {
  /** Kept until the documents change. */
  suggestions?: { fingerprint: string; byLanguage: Map<string, Promise<string[]>> };
}
