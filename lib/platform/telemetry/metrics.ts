import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Totals } from '../../../db/queries/metrics.ts';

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

/** The gauges are made afresh, so that totals which cannot be read are absent and not stale or zero. */
export async function describeMetrics({ registry }: Metrics, totals?: Totals): Promise<string> {
  const fromDatabase = new Registry();
  const gauge = (name: string, help: string, labelNames: string[] = []): Gauge =>
    new Gauge({ name, help, labelNames, registers: [fromDatabase] });
  gauge('footnote_database_up', 'Whether the database answered this scrape in time.').set(totals ? 1 : 0);
  if (totals) {
    gauge('footnote_documents', 'Documents in force.').set(totals.documents);
    gauge('footnote_chunks', 'Passages of the documents in force.').set(totals.chunks);
    const jobs = gauge('footnote_jobs', 'Jobs of all processes, by state.', ['state']);
    for (const state of ['queued', 'running', 'failed'] as const) jobs.set({ state }, totals[state]);
  }
  return Registry.merge([registry, fromDatabase]).metrics();
}
