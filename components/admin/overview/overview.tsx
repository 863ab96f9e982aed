'use client';

import { type ReactNode, useState } from 'react';
import type { Overview as Report } from '@/lib/helpdesk/index.ts';
import { Alert } from '../../ui/alert.tsx';
import { Tabs } from '../../ui/tabs.tsx';
import { useApi } from '../api.ts';
import { Loaded } from '../loaded.tsx';
import { Page } from '../page.tsx';
import { useSession } from '../session.ts';
import { DailyTable } from './daily-table.tsx';
import { FirstSteps } from './first-steps.tsx';
import { Metrics } from './metrics.tsx';
import { Ranking } from './ranking.tsx';

const PERIODS = { '7': '7 days', '30': '30 days', '90': '90 days' };

export function Overview(): ReactNode {
  const { timeZone } = useSession();
  const [period, setPeriod] = useState<keyof typeof PERIODS>('30');
  const overview = useApi<Report>(`/api/overview?days=${period}`, { keepPreviousData: true, refreshInterval: 60_000 });
  return (
    <Page
      title="Overview"
      description={`What customers asked, and how it went. Days are in ${timeZone.replaceAll('_', ' ')} time.`}
      actions={<Tabs<keyof typeof PERIODS> label="Period" options={PERIODS} value={period} onChange={setPeriod} />}
    >
      <Loaded from={overview}>
        {(report) => (
          <div className="space-y-4">
            {report.today.usedUp && (
              <Alert>
                Today’s budget for chat models is used up. Until midnight, answers are quoted from your documents.
              </Alert>
            )}
            {report.checklist && <FirstSteps checklist={report.checklist} onChange={() => overview.mutate()} />}
            <Metrics {...report} />
            <div className="grid gap-4 md:grid-cols-2">
              <Ranking
                title="Top gaps"
                description="Asked most often without a good answer."
                entries={report.topGaps.map(({ id, question, count }) => ({
                  id,
                  name: question,
                  count,
                  href: '/admin/gaps',
                }))}
                empty="No question is waiting for an answer."
              />
              <Ranking
                title="Top documents"
                description="Used in the most answers."
                entries={report.topDocuments.map(({ id, title, count }) => ({
                  id,
                  name: title,
                  count,
                  href: `/admin/documents/${id}`,
                }))}
                empty="No document has been cited yet."
              />
            </div>
            <DailyTable days={report.days} />
          </div>
        )}
      </Loaded>
    </Page>
  );
}
