import { DateTime } from 'luxon';
import { type CitedDocument, listMostCited } from '../../../db/queries/citations.ts';
import { type Gap, listGaps } from '../../../db/queries/gaps.ts';
import { listRollups } from '../../../db/queries/rollups.ts';
import type { SearchContext } from '../../knowledge/index.ts';
import { type Spend, todaysSpend } from '../../models/index.ts';
import { loadSettings } from '../../platform/index.ts';
import { catchUp } from '../gaps/group.ts';
import { type Checklist, firstRunChecklist } from './checklist.ts';
import { type Figures, figuresOf } from './figures.ts';

export interface Overview {
  timeZone: string;
  totals: Figures;
  /** The same number of days just before. */
  previous: Figures;
  /** Oldest first, ending today. */
  days: (Figures & { day: string })[];
  topGaps: Gap[];
  topDocuments: CitedDocument[];
  today: Pick<Spend, 'tokens' | 'cost' | 'budget' | 'usedUp'>;
  checklist: Checklist | null;
}

const TOP = 5;

export async function getOverview(app: SearchContext, dayCount: number): Promise<Overview> {
  await catchUp(app);
  const { timeZone } = await loadSettings(app);
  const now = DateTime.fromJSDate(app.now(), { zone: timeZone });
  const start = now.minus({ days: dayCount - 1 }).startOf('day');
  const dayAt = (offset: number): string => start.plus({ days: offset }).toISODate()!;
  const firstDay = dayAt(0);

  const rollups = await listRollups(app.db, dayAt(-dayCount), dayAt(dayCount - 1));
  const byDay = Map.groupBy(rollups, ({ day }) => day);
  const days = Array.from({ length: dayCount }, (_, offset) => dayAt(offset));
  const { tokens, cost, budget, usedUp } = await todaysSpend(app);
  return {
    timeZone,
    totals: figuresOf(rollups.filter(({ day }) => day >= firstDay)),
    previous: figuresOf(rollups.filter(({ day }) => day < firstDay)),
    days: days.map((day) => ({ day, ...figuresOf(byDay.get(day) ?? []) })),
    topGaps: await listGaps(app.db, { limit: TOP, askedSince: start.toJSDate() }),
    topDocuments: await listMostCited(app.db, firstDay, TOP),
    today: { tokens, cost, budget, usedUp },
    checklist: await firstRunChecklist(app),
  };
}
