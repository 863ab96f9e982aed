import { z } from 'zod';
import { route } from '@/lib/api/index.ts';
import { connectionSchema, connectModel, disconnectModel, modelStatus } from '@/lib/models/index.ts';

const reply = z.object({
  source: z.enum(['console', 'environment', 'none']).describe('Where the chat model in force was set.'),
  models: z.array(z.string()).describe('Those that write answers, in the order that they are tried.'),
  environmentModels: z.array(z.string()).describe('Those that would, with nothing connected in the console.'),
  connection: connectionSchema.omit({ key: true }).extend({ hasKey: z.boolean() }).nullable(),
  mayUseOwnServer: z.boolean(),
  spentToday: z.number().describe('In US dollars, for the models that have a price.'),
});

export const GET = route({ summary: 'See which chat model is in force', access: 'admin', reply }, ({ app }) =>
  modelStatus(app),
);

export const PUT = route(
  {
    summary: 'Connect a chat model',
    description: 'It is saved only if it responds, and then holds in every process. The key is never given back.',
    access: 'admin',
    body: connectionSchema,
    reply,
  },
  async ({ app, body, request, about }) => {
    await connectModel(app, body, request.signal);
    const place = body.address ? ` at ${new URL(body.address).host}` : '';
    about(`${body.provider}:${body.model}${place}${body.ownServer ? ', marked as an own server' : ''}`);
    return modelStatus(app);
  },
);

export const DELETE = route({ summary: 'Disconnect the chat model', access: 'admin' }, ({ app }) =>
  disconnectModel(app),
);
