import { ArrowUpRight } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { Brand } from '@/lib/platform/index.ts';
import { request } from '../request.ts';

export function Welcome({ brand, onPick }: { brand: Brand; onPick(question: string): void }): ReactNode {
  const [questions, setQuestions] = useState<string[]>();
  useEffect(() => {
    request('/api/support/suggestions')
      .then((response) => response.json())
      .then((body: { questions: string[] }) => setQuestions(body.questions))
      .catch(() => setQuestions([]));
  }, []);

  return (
    <section className="my-auto py-6">
      <h2 className="text-3xl font-semibold tracking-tight sm:text-4xl">{brand.greeting}</h2>
      <p className="mt-3 max-w-lg text-muted sm:text-lg">
        Every answer comes from the {brand.companyName} help pages, with the passage behind it.
      </p>
      <ul aria-label="Suggested questions" aria-busy={!questions} className="mt-8 grid gap-2.5 sm:grid-cols-2">
        {questions?.map((question) => (
          <li key={question}>
            <button
              type="button"
              onClick={() => onPick(question)}
              className="flex size-full min-h-13 items-center justify-between gap-3 rounded-xl border border-line bg-surface px-4 py-3 text-start transition-colors hover:border-accent"
            >
              {question}
              <ArrowUpRight size={16} className="shrink-0 text-muted" aria-hidden />
            </button>
          </li>
        )) ??
          [1, 2, 3, 4].map((key) => (
            <li key={key} aria-hidden className="h-13 rounded-xl bg-sunken motion-safe:animate-pulse" />
          ))}
      </ul>
    </section>
  );
}
