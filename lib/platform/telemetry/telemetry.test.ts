import { once } from 'node:events';
import { createServer } from 'node:http';
import { Writable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { trace } from '@opentelemetry/api';
import { describe, expect, it, onTestFinished } from 'vitest';
import { startCollector } from '../../../test/support/collector.ts';
import { FootnoteError } from '../../common/errors.ts';
import { openTelemetry } from './telemetry.ts';
import { parseConfig } from '../../runtime/parse-config.ts';

const TRACE_ID = '0af7651916cd43dd8448eb211c80319c';
const CALLER_SPAN = 'b7ad6b7169203331';

async function open({ isTTY = false, ...settings } = {}) {
  const collector = await startCollector();
  onTestFinished(collector.close);
  const lines = [];
  const output = new Writable({ write: (line, _encoding, done) => done(void lines.push(JSON.parse(line))) });
  const config = parseConfig({ OTEL_EXPORTER_OTLP_ENDPOINT: `${collector.url}/`, ...settings });
  const { log, telemetry } = await openTelemetry(config, Object.assign(output, { isTTY }));
  async function spans() {
    await telemetry.close();
    return Object.fromEntries(collector.spans.map((span) => [span.name, span]));
  }
  return { log, telemetry, lines, collector, spans };
}

/** Serves every request as the route, and gives a function that makes one and waits until it has been observed. */
async function serve(telemetry, route, work = async () => {}) {
  const observe = telemetry.observeRequests();
  let closed;
  const server = createServer((request, response) => {
    observe(request, response, route, () => work(response).then(() => response.end()));
    closed = once(response, 'close');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return async (path = '/', headers = {}) => {
    const response = await fetch(`http://127.0.0.1:${server.address().port}${path}`, { headers });
    await closed;
    return response;
  };
}

describe('stages and jobs', () => {
  it('nests stages under their job, also two at once, and marks log lines', async () => {
    const { telemetry, log, lines, spans } = await open();
    const run = (name) =>
      telemetry.job(name, `id-${name}`, () =>
        telemetry.stage(`${name}.read`, async () => {
          await setImmediate();
          log.info({ [name]: true }, name);
          log.info('again');
          return name;
        }),
      );
    expect(await Promise.all([run('upload'), run('crawl')])).toEqual(['upload', 'crawl']);
    const found = await spans();
    for (const name of ['upload', 'crawl']) {
      const { traceId, spanId, parentSpanId, service } = found[`job ${name}`];
      expect([parentSpanId, service]).toEqual([undefined, 'footnote']);
      expect(found[`${name}.read`]).toMatchObject({ traceId, parentSpanId: spanId });
      const line = { level: 'info', time: expect.stringMatching(/^\d{4}-.+Z$/), jobId: `id-${name}`, traceId };
      expect(lines.filter(({ jobId }) => jobId === line.jobId)).toEqual([
        { ...line, [name]: true, msg: name },
        { ...line, msg: 'again' },
      ]);
    }
  });

  it("keeps a generator's span current across yields, under the span that made it", async () => {
    const { telemetry, spans } = await open();
    async function* steps() {
      yield await telemetry.stage('before', async () => 1);
      yield await telemetry.stage('after', async () => 2);
      return 3;
    }
    const observed = await telemetry.stage('maker', async () => telemetry.stages('steps', steps()));
    const pull = () => telemetry.stage('puller', async () => (await observed.next()).value);
    expect([await pull(), await pull(), await pull(), await pull()]).toEqual([1, 2, 3, undefined]);
    const found = await spans();
    expect(found.steps.parentSpanId).toBe(found.maker.spanId);
    expect([found.before.parentSpanId, found.after.parentSpanId]).toEqual([found.steps.spanId, found.steps.spanId]);
    expect(await telemetry.metrics()).toContain('footnote_stage_duration_seconds_count{stage="steps"} 1\n');
  });

  it('passes return() on to the generator, and ends its span', async () => {
    const { telemetry, spans } = await open();
    async function* steps() {
      try {
        yield* [1, 2];
      } finally {
        await telemetry.stage('cleanup', async () => {});
      }
    }
    const observed = telemetry.stages('steps', steps());
    await observed.next();
    expect(await observed.return('left')).toEqual({ done: true, value: 'left' });
    const found = await spans();
    expect(found.cleanup.parentSpanId).toBe(found.steps.spanId);
  });

  it("reports a failure's kind and not its words", async () => {
    const { telemetry, collector, spans } = await open();
    const error = new FootnoteError('not_found', 'No order for my secret.');
    async function* steps() {
      yield await Promise.reject(error);
    }
    await expect(telemetry.job('upload', '1', () => telemetry.stages('steps', steps()).next())).rejects.toBe(error);
    expect((await spans()).steps).toMatchObject({ status: { code: 2 }, attributes: { 'error.type': 'not_found' } });
    expect(collector.received).not.toContain('secret');
    expect(await telemetry.metrics()).toContain('footnote_job_runs_total{kind="upload",outcome="failed"} 1\n');
  });

  it("gives other libraries' spans nowhere to go", async () => {
    const { spans } = await open();
    trace.getTracer('next.js').startSpan('GET /?question=secret').end();
    expect(await spans()).toEqual({});
  });

  it('works on when the collector is down', async () => {
    const { telemetry, collector, lines } = await open();
    collector.close();
    expect(await telemetry.stage('search', async () => 'found')).toBe('found');
    await telemetry.close();
    expect(lines).toMatchObject([{ level: 'warn', msg: 'The last spans were not sent.' }]);
  });

  it('counts with tracing off', async () => {
    const { telemetry, spans } = await open({ OTEL_EXPORTER_OTLP_ENDPOINT: '' });
    await telemetry.stage('search', async () => {});
    telemetry.countAnswer({ status: 'answered', mode: 'written', cached: false }, { input: 70, output: 5 });
    telemetry.countAnswer({ status: 'failed', cached: false }, { input: -1, output: NaN });
    telemetry.countShed();
    expect((await telemetry.metrics()).split('\n')).toEqual(
      expect.arrayContaining([
        'footnote_stage_duration_seconds_count{stage="search"} 1',
        'footnote_answers_total{status="answered",mode="written",cached="false"} 1',
        'footnote_answers_total{status="failed",mode="none",cached="false"} 1',
        'footnote_answer_tokens_total{direction="input"} 70',
        'footnote_answer_tokens_total{direction="output"} 5',
        'footnote_shed_total 1',
      ]),
    );
    expect(await spans()).toEqual({});
  });
});

describe('the log', () => {
  it('survives an output that fails', async () => {
    const output = new Writable({ write: (_line, _encoding, done) => done(new Error('ENOSPC')) });
    const { log } = await openTelemetry(parseConfig({}), output);
    log.info('Lost.');
    await setImmediate();
    log.info('Lost too.');
    expect(output.errored.message).toBe('ENOSPC');
  });

  it('holds only so much for a reader that has stalled', async () => {
    const output = new Writable({ write() {} });
    const { log } = await openTelemetry(parseConfig({}), output);
    for (let line = 0; line < 100; line++) log.info('x'.repeat(100_000));
    expect(output.writableLength).toBeLessThan(5_000_000);
  });
});

describe('requests', () => {
  it("joins the caller's trace, and records the route and not the address", async () => {
    const { telemetry, log, lines, collector, spans } = await open();
    const get = await serve(telemetry, '/things/[id]', () => telemetry.stage('search', async () => log.warn('Slow.')));
    const headers = { 'X-Request-Id': 'abc-1', traceparent: `00-${TRACE_ID}-${CALLER_SPAN}-01` };
    expect((await get('/things/secret?question=secret', headers)).headers.get('x-request-id')).toBe('abc-1');
    const ids = { requestId: 'abc-1', traceId: TRACE_ID };
    expect(lines).toMatchObject([
      { ...ids, msg: 'Slow.' },
      { ...ids, level: 'info', method: 'GET', route: '/things/[id]', status: 200, durationMs: expect.any(Number) },
    ]);
    const { 'GET /things/[id]': request, search } = await spans();
    expect(request).toMatchObject({ traceId: TRACE_ID, parentSpanId: CALLER_SPAN, kind: 2 });
    expect(search.parentSpanId).toBe(request.spanId);
    expect(collector.received + JSON.stringify(lines) + (await telemetry.metrics())).not.toContain('secret');
  });

  it.each([
    ['two words', 'nonsense'],
    ['x'.repeat(129), `00-${'0'.repeat(32)}-${CALLER_SPAN}-01`],
    ['"}{"', `ff-${TRACE_ID}-${CALLER_SPAN}-01`],
  ])('replaces an odd id and an invalid traceparent (%#)', async (id, traceparent) => {
    const { telemetry, spans } = await open();
    const response = await (await serve(telemetry, '/'))('/', { 'X-Request-Id': id, traceparent });
    expect(response.headers.get('x-request-id')).toMatch(/^[\da-f-]{36}$/);
    expect((await spans())['GET /'].parentSpanId).toBeUndefined();
  });

  it('counts a reply that was cut off as 499', async () => {
    const { telemetry, lines } = await open();
    const get = await serve(telemetry, '/', (response) => once(response.destroy(), 'close'));
    await expect(get()).rejects.toThrow();
    await expect.poll(() => lines).toMatchObject([{ status: 499 }]);
  });

  it.each([
    ['/api/health', false],
    ['/', true],
  ])('logs %s only at debug (terminal: %s)', async (route, isTTY) => {
    const { telemetry, lines } = await open({ isTTY, LOG_LEVEL: 'debug' });
    const get = await serve(telemetry, route);
    await get();
    expect(lines).toMatchObject([{ level: 'debug', route }]);
  });
});
