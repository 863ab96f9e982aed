import type { AsyncLocalStorage } from 'node:async_hooks';
import type { Logger } from 'pino';
import type { Metrics } from './metrics.ts';
import type { Span, Tracing } from './tracing.ts';

/** What the running code is working for. */
export interface Scope {
  /** They go on every log line. */
  ids?: { requestId?: string; jobId?: string; traceId?: string };
  span?: Span;
}

export interface Instruments {
  scopes: AsyncLocalStorage<Scope>;
  log: Logger;
  metrics: Metrics;
  tracing?: Tracing;
}

export const scopeOf = (ids: Scope['ids'], span?: Span): Scope => ({
  ids: span ? { ...ids, traceId: span.context.traceId } : ids,
  span,
});
