import { DateTime } from 'luxon';
import { addModelUsage, listModelUsage, type ModelUsage } from '../../db/queries/usage.ts';
import { FootnoteError, sum } from '../common/index.ts';
import { loadSettings, type PlatformContext, type Price } from '../platform/index.ts';
import type { ChatModel, TokenUsage } from './types.ts';

type Ledger = Pick<PlatformContext, 'config' | 'db' | 'now'>;

export interface Spend {
  day: string;
  tokens: number;
  /** In US dollars, for the models that have a price. */
  cost: number;
  budget: { usd: number | null; tokens: number | null };
  /** The setting whose budget is used up. While there is one, no chat model is called. */
  usedUp: 'DAILY_BUDGET_USD' | 'DAILY_BUDGET_TOKENS' | null;
  models: ModelUsage[];
}

async function today(app: Ledger): Promise<string> {
  return DateTime.fromJSDate(app.now(), { zone: (await loadSettings(app)).timeZone }).toISODate()!;
}

/** What all processes together have spent on chat models today. */
export async function todaysSpend(app: Ledger): Promise<Spend> {
  const day = await today(app);
  const models = await listModelUsage(app.db, day);
  const tokens = sum(models.map((model) => model.inputTokens + model.outputTokens));
  const cost = sum(models.map((model) => model.cost ?? 0));
  const budget = {
    usd: (await loadSettings(app)).dailyBudgetUsd ?? null,
    tokens: app.config.DAILY_BUDGET_TOKENS ?? null,
  };
  const outOfTokens = tokens >= (budget.tokens ?? Infinity) ? 'DAILY_BUDGET_TOKENS' : null;
  const usedUp = cost >= (budget.usd ?? Infinity) ? 'DAILY_BUDGET_USD' : outOfTokens;
  return { day, tokens, cost, budget, usedUp, models };
}

async function assertWithinBudget(app: Ledger): Promise<void> {
  const { dailyBudgetUsd } = await loadSettings(app);
  if ((dailyBudgetUsd ?? app.config.DAILY_BUDGET_TOKENS) === undefined) return;
  const { usedUp } = await todaysSpend(app);
  if (!usedUp) return;
  const isConsoles = usedUp === 'DAILY_BUDGET_USD' && dailyBudgetUsd !== app.config.DAILY_BUDGET_USD;
  throw new FootnoteError(
    'model_failed',
    `Today's budget for chat models is used up. Raise ${isConsoles ? 'it in the console' : usedUp}, or wait until midnight.`,
  );
}

/** The model with its calls priced and counted, and refused past the daily budget. */
export function metered(app: Ledger & Pick<PlatformContext, 'log'>, model: ChatModel, price?: Price): ChatModel {
  async function count({ input, output, cost }: TokenUsage): Promise<void> {
    const usage = { model: model.name, calls: 1, inputTokens: input, outputTokens: output, cost: cost ?? null };
    await today(app)
      .then((day) => addModelUsage(app.db, { day, ...usage }))
      .catch((err) => app.log.error({ err }, "A model's usage was not counted."));
  }

  return {
    ...model,
    async *stream(request) {
      await assertWithinBudget(app);
      const counting: Promise<void>[] = [];
      function onUsage(used: TokenUsage): void {
        const usage = {
          ...used,
          ...(price && { cost: (used.input * price.input + used.output * price.output) / 1e6 }),
        };
        counting.push(count(usage));
        request.onUsage?.(usage);
      }
      try {
        yield* model.stream({ ...request, onUsage });
      } finally {
        await Promise.all(counting);
      }
    },
  };
}
