import { ArrowUpRight } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { request } from '../request.ts';
import type { Company } from './chat-api.ts';
import { useLocale, useSay } from './locale.tsx';
import { writtenIn } from './phrases/text.ts';

export function Welcome({ company, onPick }: { company: Company; onPick(question: string): void }): ReactNode {
  const say = useSay();
  const { language } = useLocale();
  const [offered, setOffered] = useState<{ questions: string[]; language?: string }>();
  useEffect(() => {
    request(`/api/support/suggestions?language=${language}`)
      .then((response) => response.json())
      .then(setOffered)
      .catch(() => setOffered({ questions: [] }));
  }, [language]);

  return (
    <section className="my-auto py-6">
      <h2 className="text-3xl font-semibold tracking-tight sm:text-4xl">
        <bdi {...writtenIn(company.greetingLanguage, company.greeting)}>{company.greeting}</bdi>
      </h2>
      <p className="mt-3 max-w-lg text-muted sm:text-lg">{say('intro', { company: company.companyName })}</p>
      <ul aria-label={say('suggested')} aria-busy={!offered} className="mt-8 grid gap-2.5 sm:grid-cols-2">
        {offered?.questions.map((question) => (
          <li key={question}>
            <button
              type="button"
              onClick={() => onPick(question)}
              className="flex size-full min-h-13 items-center justify-between gap-3 rounded-xl border border-line bg-surface px-4 py-3 text-start transition-colors hover:border-accent"
            >
              <span {...writtenIn(offered.language, question)}>{question}</span>
              <ArrowUpRight size={16} className="shrink-0 text-muted rtl:-scale-x-100" aria-hidden />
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
