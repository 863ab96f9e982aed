import type { IngestContext } from '../knowledge/context.ts';
import type { AnswerContext } from '../answer/context.ts';

/** A trial takes documents in, and then asks of them. */
export type QualityContext = AnswerContext & IngestContext;
