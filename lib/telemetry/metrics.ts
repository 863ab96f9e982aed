import { Counter, Histogram, Registry } from 'prom-client';

const SECONDS = [0.005, 0.025, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 120];

/** What one process counts. Every label comes from a short, fixed list. */
export interface Metrics {
  registry: Registry;
  requests: Counter;
  requestSeconds: Histogram;
  stageSeconds: Histogram;
  answers: Counter;
  tokens: Counter;
  shed: Counter;
  jobRuns: Counter;
}

export function createMetrics(): Metrics {
  const registry = new Registry();
  const counter = (name: string, help: string, labelNames: string[] = []): Counter =>
    new Counter({ name, help, labelNames, registers: [registry] });
  const histogram = (name: string, help: string, labelNames: string[]): Histogram =>
    new Histogram({ name, help, labelNames, buckets: SECONDS, registers: [registry] });
  return {
    registry,
    requests: counter('footnote_http_requests_total', 'Requests served.', ['method', 'route', 'status']),
    requestSeconds: histogram('footnote_http_request_duration_seconds', 'Time to the last byte.', ['route']),
    stageSeconds: histogram('footnote_stage_duration_seconds', 'Time in a stage of answering or ingesting.', ['stage']),
    answers: counter('footnote_answers_total', 'Questions dealt with.', ['status', 'mode', 'cached']),
    tokens: counter('footnote_answer_tokens_total', "Chat models' tokens spent on answers.", ['direction']),
    shed: counter('footnote_shed_total', 'Questions turned away because the server was full.'),
    jobRuns: counter('footnote_job_runs_total', 'Attempts at jobs in this process.', ['kind', 'outcome']),
  };
}
