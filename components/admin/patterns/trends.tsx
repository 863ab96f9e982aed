import type { ReactNode } from 'react';
import type { Tally } from '@/db/queries/reviews.ts';
import { Card } from '../../ui/card.tsx';
import { useApi } from '../api.ts';
import { Loaded } from '../loaded.tsx';
import { SEVERITY_NAMES } from './concerns.tsx';

export const TREND_PATHS = {
  mistake: '/api/analytics/top-patterns',
  category: '/api/analytics/categories',
  severity: '/api/analytics/severity',
};
const BARS_SHOWN = 6;

function Bars({ by }: { by: keyof typeof TREND_PATHS }): ReactNode {
  const tallies = useApi<Tally[]>(TREND_PATHS[by]);
  const names: Record<string, string> | undefined = by === 'severity' ? SEVERITY_NAMES : undefined;
  return (
    <div className="min-w-0 space-y-2 text-sm">
      <h3 className="font-medium">By {by}</h3>
      <Loaded from={tallies} empty={<p className="text-muted">No findings yet.</p>}>
        {(rows) => (
          <ul aria-label={`Findings by ${by}`} className="space-y-2">
            {rows.slice(0, BARS_SHOWN).map(({ name, count }) => (
              <li key={name}>
                <div className="flex justify-between gap-3">
                  <bdi className="min-w-0 wrap-anywhere text-muted">{names?.[name] ?? name}</bdi>
                  <span className="tabular-nums">{count.toLocaleString()}</span>
                </div>
                <div
                  className="mt-1 h-1.5 rounded-full bg-accent"
                  style={{ width: `${(100 * count) / rows[0]!.count}%` }}
                />
              </li>
            ))}
          </ul>
        )}
      </Loaded>
    </div>
  );
}

export function Trends(): ReactNode {
  return (
    <Card title="Trends" description="What reviews have found. Only a chat model makes findings.">
      <div className="grid gap-6 md:grid-cols-3">
        <Bars by="mistake" />
        <Bars by="category" />
        <Bars by="severity" />
      </div>
    </Card>
  );
}
