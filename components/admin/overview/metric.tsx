import { TrendingDown, TrendingUp } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import { Chart, type ChartProps } from './chart.tsx';

interface Props {
  title: string;
  value: string;
  detail: string;
  /** This period's figure beside the last one's, which is left out when it has none. */
  trend?: { now: number | null; before: number | null; format(value: number): string };
  chart: ChartProps;
  /** Said in place of a chart with nothing on it. */
  empty: string;
}

/** One figure for the period, over its chart by day. */
export function Metric({ title, value, detail, trend, chart, empty }: Props): ReactNode {
  const id = useId();
  const { kind, series, tall } = chart;
  const hasData = series.some(({ values }) => values.some((one) => (kind === 'bars' ? one : one !== null)));
  return (
    <section
      aria-labelledby={id}
      className={`flex min-w-0 flex-col rounded-2xl border border-line bg-surface p-4 sm:p-5 ${tall ? 'col-span-full' : ''}`}
    >
      <div className="flex flex-wrap items-center justify-between gap-x-3 gap-y-1">
        <h2 id={id} className="text-sm font-medium text-muted">
          {title}
        </h2>
        {hasData && series.length > 1 && (
          <p aria-hidden className="flex gap-3 text-xs text-muted">
            {series.map(({ name, colour }) => (
              <span key={name} className="flex items-center gap-1.5">
                <span className={`size-2 rounded-full bg-current ${colour}`} />
                {name}
              </span>
            ))}
          </p>
        )}
      </div>
      <p className="mt-1 flex flex-wrap items-baseline gap-x-2.5">
        <span className={`font-semibold tracking-tight tabular-nums ${tall ? 'text-4xl' : 'text-2xl'}`}>{value}</span>
        {trend && <Trend {...trend} />}
      </p>
      <p className="mt-0.5 mb-6 flex-1 text-sm text-muted">{detail}</p>
      {hasData ? (
        <Chart {...chart} />
      ) : (
        <p className="grid h-26 place-items-center rounded-xl bg-sunken/60 px-4 text-center text-sm text-muted">
          {empty}
        </p>
      )}
    </section>
  );
}

function Trend({ now, before, format }: NonNullable<Props['trend']>): ReactNode {
  if (now === null || !before || format(now) === format(before)) return null;
  const Icon = now > before ? TrendingUp : TrendingDown;
  return (
    <span title="Compared with the same number of days before" className="text-xs whitespace-nowrap text-muted">
      <Icon size={14} className="me-1 inline" aria-hidden />
      {now > before ? 'up' : 'down'} from {format(before)}
    </span>
  );
}
