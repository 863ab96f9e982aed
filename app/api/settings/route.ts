import { z } from 'zod';
import { route } from '@/lib/api/index.ts';
import { changeSettings, changesSchema, secretName, settingsSchema, showSettings } from '@/lib/platform/index.ts';

const settingsReply = settingsSchema.extend({
  fallbackMessage: z.string(),
  companyName: z.string(),
  secrets: z.array(secretName).describe('The secrets that are set.'),
});

export const GET = route({ summary: 'Read the settings', access: 'admin', reply: settingsReply }, ({ app }) =>
  showSettings(app),
);

export const PATCH = route(
  {
    summary: 'Change settings',
    description: 'What is left out stays as it is. `reset` names settings that go back to their defaults.',
    access: 'admin',
    body: changesSchema,
    reply: settingsReply,
  },
  async ({ app, body, about }) => {
    const { reset = [], ...changed } = body;
    await changeSettings(app, body);
    about([...Object.keys(changed), ...reset].join(', '));
    return showSettings(app);
  },
);
