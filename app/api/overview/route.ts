import { z } from 'zod';
import { gapReply, route } from '@/lib/api/index.ts';
import { FIRST_STEPS, getOverview } from '@/lib/helpdesk/index.ts';

const figures = z.object({
  questions: z.int().describe('Without small talk, requests for a person and offers of an action.'),
  answered: z.int(),
  refused: z.int(),
  answeredShare: z.number().nullable(),
  handoffs: z.int().describe('Tickets opened.'),
  helpful: z.int(),
  unhelpful: z.int(),
  helpfulShare: z.number().nullable(),
  medianMs: z.int().nullable(),
  p95Ms: z.int().nullable(),
  inputTokens: z.int(),
  outputTokens: z.int(),
  cost: z.number().describe('In US dollars, for the models that have a price.'),
});

const today = z.object({
  tokens: z.int(),
  cost: z.number(),
  budget: z.object({ usd: z.number().nullable(), tokens: z.number().nullable() }),
  usedUp: z.enum(['DAILY_BUDGET_USD', 'DAILY_BUDGET_TOKENS']).nullable(),
});

export const GET = route(
  {
    summary: 'Read the figures of the last 7, 30 or 90 days',
    access: 'conversations:read',
    query: z.object({ days: z.enum(['7', '30', '90'], { error: 'must be 7, 30 or 90' }).default('30') }),
    reply: z.object({
      timeZone: z.string(),
      totals: figures,
      previous: figures.describe('The same number of days just before.'),
      days: z.array(figures.extend({ day: z.iso.date() })),
      topGaps: z.array(gapReply),
      topDocuments: z.array(z.object({ id: z.string(), source: z.string(), title: z.string(), count: z.int() })),
      today: today.describe('Every use of a chat model today, which is what the budget counts.'),
      checklist: z
        .record(z.enum(FIRST_STEPS), z.boolean())
        .nullable()
        .describe('Null once every step is done or skipped.'),
    }),
  },
  ({ app, query }) => getOverview(app, Number(query.days)),
);
