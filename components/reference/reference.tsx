import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card.tsx';
import { TopBar } from '@/components/ui/top-bar.tsx';
import type { ApiDocument } from '@/lib/api/index.ts';
import { type Endpoint, OperationView } from './operation-view.tsx';
import { Prose } from './prose.tsx';
import { SchemaView } from './schema-view.tsx';

const anchorOf = (title: string): string => title.toLowerCase().replace(/\W+/g, '-');

function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div id={anchorOf(title)} className="scroll-mt-4">
      <Card title={title}>
        <div className="-my-2 divide-y divide-line">{children}</div>
      </Card>
    </div>
  );
}

export function Reference({ document: { info, tags, paths, components } }: { document: ApiDocument }): ReactNode {
  const endpoints = Object.entries(paths).flatMap(([path, operations]) =>
    Object.entries(operations).map(([method, operation]): Endpoint => ({ method, path, operation })),
  );
  const titles = tags.map(({ name }) => name);
  const schemas = Object.entries(components.schemas).sort(([a], [b]) => a.localeCompare(b));
  return (
    <>
      <TopBar title={info.title} logo={null}>
        <a className="link text-sm" href="/openapi.json">
          openapi.json
        </a>
      </TopBar>
      <main className="mx-auto max-w-3xl space-y-5 px-4 py-6 wrap-anywhere">
        <p className="leading-relaxed">
          <Prose text={info.description} />
        </p>
        <nav aria-label="Subjects" className="flex flex-wrap gap-2 text-sm">
          {[...titles, 'Schemas'].map((title) => (
            <a
              key={title}
              href={`#${anchorOf(title)}`}
              className="rounded-full border border-line bg-surface px-3 py-1 hover:border-accent"
            >
              {title}
            </a>
          ))}
        </nav>
        {titles.map((title) => (
          <Section key={title} title={title}>
            {endpoints
              .filter(({ operation }) => operation.tags.includes(title))
              .map((endpoint) => (
                <OperationView key={endpoint.operation.operationId} {...endpoint} />
              ))}
          </Section>
        ))}
        <Section title="Schemas">
          {schemas.map(([name, schema]) => (
            <details key={name} className="py-1">
              <summary className="-mx-2 cursor-pointer rounded-lg p-2 text-sm font-semibold hover:bg-page">
                {name}
              </summary>
              {/* A browser opens the details when a link leads to something inside it. */}
              <div id={`schema-${name}`} className="scroll-mt-14 pb-3">
                <SchemaView schema={schema} />
              </div>
            </details>
          ))}
        </Section>
      </main>
    </>
  );
}
