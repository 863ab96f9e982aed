import {
  type Attributes,
  isSpanContextValid,
  ROOT_CONTEXT,
  type SpanContext,
  SpanKind,
  SpanStatusCode,
  trace,
} from '@opentelemetry/api';
import { OTLPTraceExporter } from '@opentelemetry/exporter-trace-otlp-http';
import { defaultResource, detectResources, envDetector, resourceFromAttributes } from '@opentelemetry/resources';
import { BatchSpanProcessor, TracerProvider } from '@opentelemetry/sdk-trace';

/** Also the longest that a collector which is down can hold up a shutdown. */
const EXPORT_TIMEOUT_MS = 3000;
const TRACEPARENT = /^(?!ff)[\da-f]{2}-([\da-f]{32})-([\da-f]{16})-([\da-f]{2})(?:-|$)/;

export interface Span {
  context: SpanContext;
  /** `failure` names a kind of error. Its message could quote a customer, so it is never sent. */
  end(failure?: string, attributes?: Attributes): void;
}

export interface Tracing {
  start(name: string, parent?: Span, attributes?: Attributes): Span;
  startRequest(name: string, traceparent: string, attributes: Attributes): Span;
  close(): Promise<void>;
}

function remoteParent(traceparent: string): SpanContext | undefined {
  const [, traceId = '', spanId = '', flags = ''] = TRACEPARENT.exec(traceparent) ?? [];
  const parent = { traceId, spanId, traceFlags: Number.parseInt(flags, 16), isRemote: true };
  return isSpanContextValid(parent) ? parent : undefined;
}

/**
 * The provider is deliberately not made the global one. Next.js and other libraries would send
 * their own spans to that, with whole addresses and so with customers' questions.
 */
export function startTracing(endpoint: string): Tracing {
  const exporter = new OTLPTraceExporter({ url: `${endpoint}/v1/traces`, timeoutMillis: EXPORT_TIMEOUT_MS });
  const provider = new TracerProvider({
    resource: defaultResource()
      .merge(resourceFromAttributes({ 'service.name': 'footnote' }))
      .merge(detectResources({ detectors: [envDetector] })),
    spanProcessors: [new BatchSpanProcessor({ exporter })],
  });
  const tracer = provider.getTracer('footnote');

  function start(name: string, kind: SpanKind, parent?: SpanContext, attributes?: Attributes): Span {
    const context = parent ? trace.setSpanContext(ROOT_CONTEXT, parent) : ROOT_CONTEXT;
    const span = tracer.startSpan(name, { kind, attributes }, context);
    return {
      context: span.spanContext(),
      end(failure, more = {}) {
        if (failure) span.setStatus({ code: SpanStatusCode.ERROR }).setAttribute('error.type', failure);
        span.setAttributes(more).end();
      },
    };
  }

  return {
    start: (name, parent, attributes) => start(name, SpanKind.INTERNAL, parent?.context, attributes),
    startRequest: (name, traceparent, attributes) =>
      start(name, SpanKind.SERVER, remoteParent(traceparent), attributes),
    close: () => provider.shutdown(),
  };
}
