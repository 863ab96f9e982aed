import type { ReactNode } from 'react';
import type { Figures, Overview } from '@/lib/helpdesk/index.ts';
import { dollars, duration, inWords, orDash, percent, shortDay, whole } from './format.ts';

const COLUMNS: Record<string, (figures: Figures) => string> = {
  Questions: ({ questions }) => whole(questions),
  Answered: ({ answeredShare }) => orDash(answeredShare, percent),
  Helpful: ({ helpfulShare }) => orDash(helpfulShare, percent),
  Tickets: ({ handoffs }) => whole(handoffs),
  'Typical time': ({ medianMs }) => orDash(medianMs, duration),
  '95% within': ({ p95Ms }) => orDash(p95Ms, duration),
  'Chat model words': ({ inputTokens, outputTokens }) => whole(inWords(inputTokens + outputTokens)),
  Cost: ({ cost }) => dollars(cost),
};

/** Everything that the charts show, as text. */
export function DailyTable({ days }: Pick<Overview, 'days'>): ReactNode {
  return (
    <details className="text-sm">
      <summary className="w-fit cursor-pointer text-muted hover:text-ink">Show the charts as a table</summary>
      <div
        tabIndex={0}
        role="group"
        aria-label="Figures by day"
        className="mt-3 overflow-x-auto rounded-2xl border border-line bg-surface"
      >
        <table className="w-full text-end whitespace-nowrap tabular-nums [&_:is(th,td)]:px-3 [&_:is(th,td)]:py-2">
          <thead className="text-muted">
            <tr>
              {['Day', ...Object.keys(COLUMNS)].map((name) => (
                <th key={name} scope="col" className="font-medium first:text-start">
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {days.toReversed().map((figures) => (
              <tr key={figures.day} className="border-t border-line">
                <th scope="row" className="text-start font-medium">
                  {shortDay(figures.day)}
                </th>
                {Object.entries(COLUMNS).map(([name, cell]) => (
                  <td key={name}>{cell(figures)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </details>
  );
}
