import { type ReactNode, useState } from 'react';
import { sum } from '@/lib/common/index.ts';
import { type Format, orDash, shortDay } from './format.ts';

export interface Series {
  name: string;
  /** One a day. Null where there is nothing to tell. */
  values: (number | null)[];
  /** A text colour class. */
  colour: string;
}

export interface ChartProps {
  /** Bars are stacked. */
  kind: 'bars' | 'lines';
  days: string[];
  series: Series[];
  format: Format;
  /** The least that the top of the scale can be. */
  leastTop: number;
  tall?: boolean;
}

const HEIGHT = 100;
const BAR_WIDTH = 0.68;
const STROKE = {
  fill: 'none',
  stroke: 'currentColor',
  vectorEffect: 'non-scaling-stroke',
  strokeLinecap: 'round',
} as const;

/** A round number at or above the peak, whose half is round too. */
function roundTop(peak: number): number {
  const magnitude = 10 ** Math.floor(Math.log10(peak));
  return magnitude * ([1, 2, 4, 6, 8].find((step) => step * magnitude >= peak) ?? 10);
}

const totalAt = (series: Series[], day: number): number => sum(series.map(({ values }) => values[day] ?? 0));

function peakOf({ kind, days, series, leastTop }: ChartProps): number {
  const heights = kind === 'bars' ? days.map((_, day) => totalAt(series, day)) : series.flatMap(({ values }) => values);
  return Math.max(leastTop, ...heights.map((height) => height ?? 0));
}

function describe({ days, series, format }: ChartProps): string {
  const ranges = series.map(({ name, values }) => {
    const known = values.filter((value) => value !== null);
    if (known.length === 0) return `${name}: none.`;
    const most = Math.max(...known);
    return `${name}: from ${format(Math.min(...known))} to ${format(most)}, highest on ${shortDay(days[values.indexOf(most)]!)}.`;
  });
  return `By day. ${ranges.join(' ')}`;
}

/** The drawing stretches to its box, a day to a unit. Its words are HTML, which does not stretch. */
export function Chart(props: ChartProps): ReactNode {
  const { kind, days, series, format, tall } = props;
  const [pointed, setPointed] = useState<number>();
  const top = roundTop(peakOf(props));
  const Marks = kind === 'bars' ? Bars : Lines;
  return (
    <div
      role="img"
      aria-label={describe(props)}
      className="grid grid-cols-[auto_1fr] gap-x-2 text-xs text-muted tabular-nums"
    >
      <div className="-my-2 flex flex-col justify-between text-end whitespace-nowrap">
        {(tall ? [top, top / 2, 0] : [top, 0]).map((tick) => (
          <span key={tick}>{tick === 0 ? 0 : format(tick)}</span>
        ))}
      </div>
      <div
        className={`relative min-w-0 ${tall ? 'h-44' : 'h-20'}`}
        onPointerLeave={() => setPointed(undefined)}
        onPointerMove={({ clientX, currentTarget }) => {
          const { left, width } = currentTarget.getBoundingClientRect();
          setPointed(Math.max(0, Math.min(days.length - 1, Math.floor(((clientX - left) / width) * days.length))));
        }}
      >
        <svg
          aria-hidden
          viewBox={`0 0 ${days.length} ${HEIGHT}`}
          preserveAspectRatio="none"
          className="size-full overflow-visible"
        >
          {pointed !== undefined && <rect x={pointed} width={1} height={HEIGHT} className="fill-sunken" />}
          <path
            d={`M0 0H${days.length}M0 ${HEIGHT / 2}H${days.length}`}
            {...STROKE}
            strokeDasharray="2 4"
            className="text-line"
          />
          <path d={`M0 ${HEIGHT}H${days.length}`} {...STROKE} className="text-line" />
          <Marks series={series} yOf={(value) => HEIGHT * (1 - value / top)} />
        </svg>
        {pointed !== undefined && pointed < days.length && <Readout {...props} day={pointed} />}
      </div>
      <div className="col-start-2 mt-2 flex justify-between">
        <span>{shortDay(days[0]!)}</span>
        {tall && <span>{shortDay(days[Math.floor(days.length / 2)]!)}</span>}
        <span>Today</span>
      </div>
    </div>
  );
}

type MarksProps = { series: Series[]; yOf(value: number): number };

function Bars({ series, yOf }: MarksProps): ReactNode {
  return series.map(({ name, values, colour }, layer) => {
    const bars = values.map((value, day) => {
      if (!value) return '';
      const below = totalAt(series.slice(0, layer), day);
      return `M${day + (1 - BAR_WIDTH) / 2} ${yOf(below)}V${yOf(below + value)}h${BAR_WIDTH}V${yOf(below)}z`;
    });
    return <path key={name} d={bars.join('')} fill="currentColor" className={colour} />;
  });
}

/** A line breaks at a day with nothing to tell, and a day that stands alone is a dot. */
function Lines({ series, yOf }: MarksProps): ReactNode {
  return series.map(({ name, values, colour }) => {
    const isKnown = (day: number): boolean => typeof values[day] === 'number';
    const points = values.flatMap((value, day) => (value === null ? [] : [{ day, at: `${day + 0.5} ${yOf(value)}` }]));
    const line = points.map(({ day, at }) => `${isKnown(day - 1) ? 'L' : 'M'}${at}`);
    const dots = points.filter(({ day }) => !isKnown(day - 1) && !isKnown(day + 1)).map(({ at }) => `M${at}h0.001`);
    return (
      <g key={name} className={colour}>
        <path d={line.join('')} {...STROKE} strokeWidth={2} strokeLinejoin="round" />
        <path d={dots.join('')} {...STROKE} strokeWidth={6} />
      </g>
    );
  });
}

function Readout({ days, series, format, day }: ChartProps & { day: number }): ReactNode {
  const side = day < days.length / 2 ? 'right-0' : 'left-0';
  return (
    <div
      className={`pointer-events-none absolute top-0 ${side} rounded-lg border border-line bg-surface px-2.5 py-1.5 shadow-sm`}
    >
      <p className="font-medium text-ink">{shortDay(days[day]!)}</p>
      {series.map(({ name, values }) => (
        <p key={name} className="flex justify-between gap-3">
          {name}
          <span className="text-ink">{orDash(values[day] ?? null, format)}</span>
        </p>
      ))}
    </div>
  );
}
