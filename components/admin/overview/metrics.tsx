import type { ReactNode } from 'react';
import type { Figures, Overview } from '@/lib/helpdesk/index.ts';
import type { Series } from './chart.tsx';
import { compact, counted, dollars, duration, type Format, inWords, orDash, percent, whole } from './format.ts';
import { Metric } from './metric.tsx';

type Props = Pick<Overview, 'totals' | 'previous' | 'days' | 'today'>;
type Read = (figures: Figures) => number | null;

const MAIN = 'text-accent';
const SECOND = 'text-[#e0a93b] dark:text-warning';
const PALE = 'text-accent/50';

const wordsOf = ({ inputTokens, outputTokens }: Figures): number => inWords(inputTokens + outputTokens);

const spentToday = (spent: number, budget: number | null, format: Format): string =>
  budget === null ? `${format(spent)} today, for all uses` : `${format(spent)} of today’s ${format(budget)} budget`;

export function Metrics({ totals, previous, days: daily, today }: Props): ReactNode {
  const days = daily.map(({ day }) => day);
  const seriesOf = (name: string, read: Read, colour = MAIN): Series => ({ name, colour, values: daily.map(read) });
  const headline = (read: Read, format: Format) => ({
    value: orDash(read(totals), format),
    trend: { now: read(totals), before: read(previous), format },
  });
  const bars = (format: Format, leastTop: number, ...series: Series[]) =>
    ({ kind: 'bars', days, series, format, leastTop }) as const;
  const lines = (format: Format, leastTop: number, ...series: Series[]) =>
    ({ kind: 'lines', days, series, format, leastTop }) as const;

  return (
    <div className="grid gap-4 sm:grid-cols-2 xl:grid-cols-3">
      <Metric
        title="Questions"
        {...headline(({ questions }) => questions, whole)}
        detail={`${whole(totals.answered)} answered, ${whole(totals.questions - totals.answered)} not answered`}
        chart={{
          ...bars(
            whole,
            4,
            seriesOf('Answered', ({ answered }) => answered),
            seriesOf('Not answered', ({ questions, answered }) => questions - answered, SECOND),
          ),
          tall: true,
        }}
        empty="Questions appear here as soon as customers ask them."
      />
      <Metric
        title="Answered"
        {...headline(({ answeredShare }) => answeredShare, percent)}
        detail="Of all questions"
        chart={lines(
          percent,
          1,
          seriesOf('Answered', ({ answeredShare }) => answeredShare),
        )}
        empty="No questions yet."
      />
      <Metric
        title="Found helpful"
        {...headline(({ helpfulShare }) => helpfulShare, percent)}
        detail={`Of ${counted(totals.helpful + totals.unhelpful, 'rated answer')}`}
        chart={lines(
          percent,
          1,
          seriesOf('Helpful', ({ helpfulShare }) => helpfulShare),
        )}
        empty="Nobody has rated an answer."
      />
      <Metric
        title="Passed to your team"
        {...headline(({ handoffs }) => handoffs, whole)}
        detail="Tickets opened from the chat"
        chart={bars(
          whole,
          2,
          seriesOf('Tickets', ({ handoffs }) => handoffs),
        )}
        empty="Nobody has asked for a person."
      />
      <Metric
        title="Time to answer"
        {...headline(({ medianMs }) => medianMs, duration)}
        detail={totals.p95Ms === null ? 'For a typical answer' : `95% came within ${duration(totals.p95Ms)}`}
        chart={lines(
          duration,
          100,
          seriesOf('Typical', ({ medianMs }) => medianMs),
          seriesOf('95% within', ({ p95Ms }) => p95Ms, PALE),
        )}
        empty="No answers yet."
      />
      <Metric
        title="Chat model use"
        {...headline(wordsOf, compact)}
        detail={`Words, roughly. ${spentToday(today.tokens, today.budget.tokens, (tokens) => compact(inWords(tokens)))}`}
        chart={bars(
          compact,
          10,
          seriesOf('Read', ({ inputTokens }) => inWords(inputTokens)),
          seriesOf('Written', ({ outputTokens }) => inWords(outputTokens), PALE),
        )}
        empty="No answer has needed a chat model."
      />
      <Metric
        title="Cost"
        {...headline(({ cost }) => cost, dollars)}
        detail={spentToday(today.cost, today.budget.usd, dollars)}
        chart={bars(
          dollars,
          0.001,
          seriesOf('Cost', ({ cost }) => cost),
        )}
        empty={
          wordsOf(totals) > 0
            ? 'The chat model has no known price.'
            : 'Answers quoted from your documents cost nothing.'
        }
      />
    </div>
  );
}
