import { AsyncLocalStorage } from 'node:async_hooks';
import type { Logger } from 'pino';
import { collectDefaultMetrics } from 'prom-client';
import type { Totals } from '../../../db/queries/metrics.ts';
import type { Config } from '../config/config.ts';
import { createLog, type LogOutput } from './log.ts';
import { createMetrics, describeMetrics } from './metrics.ts';
import { type ObserveRequest, requestObserver } from './requests.ts';
import type { Scope } from './scope.ts';
import { observeJob, observeStage, observeSteps } from './stages.ts';

/** Names given here become labels and span names, so they are constants and never data. */
export interface Telemetry {
  /** Times the work, in a span under the current one. */
  stage<T>(name: string, work: () => Promise<T>): Promise<T>;
  /** The same from a generator's first pull to its end, under the span that is current now, whoever pulls it. */
  stages<Y, R>(name: string, steps: AsyncGenerator<Y, R>): AsyncGenerator<Y, R>;
  /** Starts a trace, and puts the id on every log line. The job counts as failed if the work throws. */
  job<T>(kind: string, id: string, work: () => Promise<T>): Promise<T>;
  countAnswer(
    answer: { status: string; mode?: string; cached: boolean },
    tokens: { input: number; output: number },
  ): void;
  countShed(): void;
  /** For the web server, once. It also starts measuring the process, which only a server can report. */
  observeRequests(): ObserveRequest;
  /** The id of the request being served. */
  requestId(): string | undefined;
  /** Prometheus text: this process's metrics, and the database's totals if it gave any. */
  metrics(totals?: Totals): Promise<string>;
  /** Sends the spans that are still waiting. */
  close(): Promise<void>;
}

export async function openTelemetry(
  { LOG_LEVEL, OTEL_EXPORTER_OTLP_ENDPOINT: endpoint }: Config,
  output: LogOutput = process.stderr,
): Promise<{ log: Logger; telemetry: Telemetry }> {
  const scopes = new AsyncLocalStorage<Scope>();
  const log = createLog(LOG_LEVEL, () => scopes.getStore()?.ids, output);
  const metrics = createMetrics();
  const tracing = endpoint ? (await import('./tracing.ts')).startTracing(endpoint) : undefined;
  const instruments = { scopes, log, metrics, tracing };

  const telemetry: Telemetry = {
    stage: (name, work) => observeStage(instruments, name, work),
    stages: (name, steps) => observeSteps(instruments, name, steps),
    job: (kind, id, work) => observeJob(instruments, kind, id, work),
    countAnswer({ status, mode = 'none', cached }, tokens) {
      metrics.answers.inc({ status, mode, cached: String(cached) });
      // The counts are a provider's word, and a counter throws at a negative one.
      for (const direction of ['input', 'output'] as const)
        if (tokens[direction] >= 0) metrics.tokens.inc({ direction }, tokens[direction]);
    },
    countShed: () => metrics.shed.inc(),
    observeRequests() {
      collectDefaultMetrics({ register: metrics.registry });
      return requestObserver(instruments, output.isTTY ?? false);
    },
    requestId: () => scopes.getStore()?.ids?.requestId,
    metrics: (totals) => describeMetrics(metrics, totals),
    close: async () => tracing?.close().catch((err) => log.warn({ err }, 'The last spans were not sent.')),
  };
  return { log, telemetry };
}
