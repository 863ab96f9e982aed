import { z } from 'zod';
import { turnsForPrompt, withContext } from '../../knowledge/index.ts';
import { askFirstForJson, type ModelsContext } from '../../models/index.ts';
import type { Asked } from '../exchange/asked.ts';
import { addUsage } from '../exchange/record.ts';
import type { Agent, Specialists } from '../exchange/specialists.ts';

/** With no chat model, a description must be at least this near to the question. */
const MIN_COSINE = 0.2;

/** The agents that a question passes through, the one who answers last. None is offered twice, so it cannot loop. */
export async function routeQuestion(
  app: ModelsContext,
  { entry, byName }: Specialists,
  asked: Asked,
): Promise<Agent[]> {
  const path = [entry];
  for (;;) {
    const current = path.at(-1)!;
    const offered = current.handsOverTo.map((name) => byName.get(name)!).filter((agent) => !path.includes(agent));
    if (offered.length === 0) return path;
    const choices = [current, ...offered];
    const chosen = (await chooseByModel(app, asked, choices)) ?? (await chooseByMeaning(app, asked, choices));
    if (chosen === current) return path;
    path.push(chosen);
  }
}

async function chooseByModel(app: ModelsContext, asked: Asked, choices: Agent[]): Promise<Agent | undefined> {
  const { message, history, record, signal } = asked;
  const reply = await askFirstForJson(
    await asked.modelsFor('triage'),
    {
      instructions: app.prompts.render('route'),
      prompt: JSON.stringify({
        agents: choices.map(({ name, description }) => ({ name, description })),
        conversation: turnsForPrompt(history, app.config.HISTORY_TOKENS),
        message,
      }),
      signal,
      onUsage: (usage) => addUsage(record, usage),
    },
    z.object({ agent: z.enum(choices.map(({ name }) => name)) }),
    (error) => record.modelFailures.push(error.message),
  );
  return choices.find(({ name }) => name === reply?.value.agent);
}

/** The message alone decides when it can. A follow-up that says too little is read with its conversation. */
async function chooseByMeaning(
  { relevance }: ModelsContext,
  { message, history }: Asked,
  choices: Agent[],
): Promise<Agent> {
  for (const question of new Set([message, withContext(message, history)])) {
    const aligned = await relevance.align(
      question.split(/\s+/),
      choices.map(({ description }) => description),
    );
    const cosines = aligned.map(({ cosine }) => cosine);
    const best = Math.max(...cosines);
    if (best >= MIN_COSINE) return choices[cosines.indexOf(best)]!;
  }
  return choices[0]!;
}
