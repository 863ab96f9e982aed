// Times the console's reads with 10,000 and with 100,000 conversations, and then with as many tickets.
// Run with `node bench/console.ts`. An argument, `conversations` or `tickets`, picks one part.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sql } from 'drizzle-orm';
import { listPlaces } from '../db/queries/conversation-list.ts';
import { listGaps } from '../db/queries/gaps.ts';
import type { Footnote } from '../lib/runtime/footnote.ts';
import { openFootnote } from '../lib/runtime/open.ts';
import { catchUp } from '../lib/helpdesk/gaps/group.ts';
import { ingestDocument } from '../lib/knowledge/ingest/ingest.ts';
import { getOverview } from '../lib/helpdesk/reports/overview.ts';
import { mergeRollups } from '../lib/helpdesk/rollups/rollups.ts';
import { pageOfConversations, type Selected } from '../lib/helpdesk/conversations/conversation-list.ts';
import { COMMON_WORD, fillConversations, groupBySql, RARE_WORD, UNSPACED_WORD } from './console-data.ts';
import { prepareTickets, scansOf } from './console-tickets.ts';
import { timeOf } from './support/measure.ts';
import { parseConfig } from '../lib/runtime/parse-config.ts';

type Times = Record<string, number>;

const SIZES = [10_000, 100_000];
const RUNS = 7;
const PAGE = 50;

async function medianOf(work: () => Promise<unknown>): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < RUNS; run++) times.push(await timeOf(work));
  return times.toSorted((a, b) => a - b)[(RUNS - 1) / 2]!;
}

async function timeConversations(app: Footnote, size: number): Promise<Times> {
  const firstRollup = await timeOf(() => mergeRollups(app, Infinity));
  await groupBySql(app.db);
  await app.db.execute(sql`vacuum analyze`);
  const list = (selected: Selected & { cursor?: string }) => async (): Promise<void> => {
    const { conversations } = await pageOfConversations(app, { ...selected, limit: PAGE });
    if (conversations.length === 0) throw new Error(`Nothing was found for ${JSON.stringify(selected)}.`);
  };
  const deep = (await listPlaces(app.db, {}, size * 0.9)).at(-1)!;
  const daysAgo = (days: number): string => new Date(Date.now() - days * 86_400_000).toISOString().slice(0, 10);
  const reads: Record<string, () => Promise<unknown>> = {
    'Overview, 30 days': () => getOverview(app, 30),
    'Overview, 90 days': () => getOverview(app, 90),
    List: list({}),
    'List, 90% of the way down': list({ cursor: `${deep.microseconds}_${deep.id}` }),
    'Outcome: refused (17%)': list({ outcome: 'refused' }),
    'Outcome: handoff (3%)': list({ outcome: 'handoff' }),
    'Feedback: unhelpful (2%)': list({ feedback: 'unhelpful' }),
    'One week, two months ago': list({ from: daysAgo(66), to: daysAgo(60) }),
    'Search, rare word (5 in all)': list({ search: RARE_WORD }),
    'Search, common word (20%)': list({ search: COMMON_WORD }),
    'Search, inside Chinese (1%)': list({ search: UNSPACED_WORD }),
    Gaps: () => catchUp(app).then(() => listGaps(app.db, { limit: PAGE })),
  };
  const times: Times = {};
  for (const [name, read] of Object.entries(reads)) times[name] = await medianOf(read);
  return { ...times, 'First rollup of them all (once)': firstRollup };
}

async function timeTickets(app: Footnote, size: number): Promise<Times> {
  const times: Times = {};
  for (const [name, read] of Object.entries(await prepareTickets(app, size))) {
    times[name] = await medianOf(() => read(app));
    if (size === SIZES.at(-1)) console.error(`${name}: ${(await scansOf(app, read)).join(', ')}`);
  }
  return times;
}

const [only] = process.argv.slice(2);
const parts = Object.entries({ Conversations: timeConversations, Tickets: timeTickets }).filter(
  ([name]) => !only || name.toLowerCase() === only,
);
if (parts.length === 0) throw new Error(`There is no part named ${only}. Give conversations or tickets.`);

async function measure(size: number): Promise<Times[]> {
  const folder = await mkdtemp(join(tmpdir(), 'footnote-bench-'));
  const { MODEL_CACHE_DIR, HF_ENDPOINT } = process.env;
  const app = await openFootnote(parseConfig({ LOG_LEVEL: 'silent', DATA_DIR: folder, MODEL_CACHE_DIR, HF_ENDPOINT }));
  try {
    const bytes = Buffer.from('Unused items can be returned within 30 days.');
    const { documentId } = await ingestDocument(app, { source: 'terms.txt', origin: 'upload', bytes });
    console.error(`Filling in ${size.toLocaleString('en')} conversations`);
    await fillConversations(app.db, size, documentId);
    await app.db.execute(sql`vacuum analyze`);
    const times = [];
    for (const [, time] of parts) times.push(await time(app, size));
    return times;
  } finally {
    await app.close();
    await rm(folder, { recursive: true, force: true });
  }
}

const [small, large] = [await measure(SIZES[0]!), await measure(SIZES[1]!)];
const shown = (milliseconds: number): string => `${Math.round(milliseconds).toLocaleString('en')} ms`;
const sizes = SIZES.map((size) => size.toLocaleString('en')).join(' | ');
for (const [place, [heading]] of parts.entries()) {
  console.log(`\n| ${heading} | ${sizes} | Ratio |\n| --- | ---: | ---: | ---: |`);
  for (const [name, time] of Object.entries(small[place]!)) {
    const later = large[place]![name]!;
    console.log(`| ${name} | ${shown(time)} | ${shown(later)} | ${(later / time).toFixed(1)} |`);
  }
}
