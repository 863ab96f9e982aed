import { route } from '@/lib/api/index.ts';
import { requestEmbedderChange } from '@/lib/knowledge/index.ts';
import { assertBudgetCanHold } from '@/lib/models/index.ts';
import { changeSettings, changesSchema, shownSchema, showSettings } from '@/lib/platform/index.ts';

export const GET = route({ summary: 'Read the settings', access: 'admin', reply: shownSchema }, ({ app }) =>
  showSettings(app),
);

export const PATCH = route(
  {
    summary: 'Change settings',
    description: 'What is left out stays as it is. `reset` names settings that go back to their defaults.',
    access: 'admin',
    body: changesSchema,
    reply: shownSchema,
  },
  async ({ app, body, about }) => {
    const changed = Object.keys(body).filter((name) => name !== 'reset' && name !== 'expected');
    await assertBudgetCanHold(app, body.dailyBudgetUsd);
    await changeSettings(app, body);
    if (changed.includes('languages')) await requestEmbedderChange(app);
    about([...changed, ...(body.reset ?? [])].join(', '));
    return showSettings(app);
  },
);
