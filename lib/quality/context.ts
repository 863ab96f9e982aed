import type { IngestContext } from '../knowledge/index.ts';
import type { AnswerContext } from '../answer/index.ts';

/** A trial takes documents in, and then asks of them. */
export type QualityContext = AnswerContext & IngestContext;
