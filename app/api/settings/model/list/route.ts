import { offeredModelsReply, route } from '@/lib/api/index.ts';
import { accountSchema, offeredModels } from '@/lib/models/index.ts';

export const POST = route(
  {
    summary: 'List the chat models that a key may use',
    description: 'Nothing is saved.',
    access: 'admin',
    readOnly: true,
    body: accountSchema,
    reply: offeredModelsReply,
  },
  ({ app, body }) => offeredModels(app, body),
);
