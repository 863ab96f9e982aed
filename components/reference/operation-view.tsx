import type { ReactNode } from 'react';
import { Badge, type Tone } from '@/components/ui/badge.tsx';
import type { Content, Operation } from '@/lib/api/index.ts';
import { Prose } from './prose.tsx';
import { Fields, SchemaView } from './schema-view.tsx';

export interface Endpoint {
  method: string;
  path: string;
  operation: Operation;
}

const TONES: Record<string, Tone> = { get: 'plain', post: 'good', put: 'warning', patch: 'warning', delete: 'bad' };

function accessOf({ 'x-access': access }: Operation): string {
  if (access === 'open') return 'Open to anyone.';
  return access === 'staff' ? 'Needs a key or a sign-in.' : `Needs the scope \`${access}\`.`;
}

function Part({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <h3 className="mb-1 text-sm font-semibold">{title}</h3>
      {children}
    </div>
  );
}

function Bodies({ content = {} }: { content?: Content }): ReactNode {
  return Object.entries(content).map(([mediaType, { schema }]) => (
    <SchemaView key={mediaType} schema={schema}>
      <span className="text-muted">{mediaType}:</span>
    </SchemaView>
  ));
}

export function OperationView({ method, path, operation }: Endpoint): ReactNode {
  const { operationId, summary, description = '', parameters, requestBody, responses } = operation;
  const isError = (status: string): boolean => status >= '400';
  const outcomes = Object.entries(responses);
  return (
    <details className="py-1">
      <summary className="-mx-2 flex cursor-pointer items-baseline gap-2 rounded-lg p-2 hover:bg-page">
        <span className="w-16 shrink-0">
          <Badge tone={TONES[method]}>{method.toUpperCase()}</Badge>
        </span>
        <span className="min-w-0 text-sm">
          <code className="font-semibold">{path}</code>
          <span className="block text-muted">{summary}</span>
        </span>
      </summary>
      <div id={operationId} className="scroll-mt-20 space-y-4 pt-1 pb-4 sm:ps-18">
        <p className="text-sm">
          <Prose text={`${accessOf(operation)} ${description}`} />
        </p>
        {parameters.length > 0 && (
          <Part title="Parameters">
            <Fields fields={parameters} />
          </Part>
        )}
        {requestBody && (
          <Part title="Body">
            <Bodies content={requestBody.content} />
          </Part>
        )}
        {outcomes
          .filter(([status]) => !isError(status))
          .map(([status, { description, content }]) => (
            <Part key={status} title={`${status} ${description}`}>
              <Bodies content={content} />
            </Part>
          ))}
        <Part title="Errors">
          <Bodies content={responses['4XX']?.content} />
          <ul className="mt-1 text-sm text-muted">
            {outcomes
              .filter(([status]) => isError(status))
              .map(([status, { description }]) => (
                <li key={status}>{`${status} ${description}`}</li>
              ))}
          </ul>
        </Part>
      </div>
    </details>
  );
}
