import { z } from 'zod';
import { route } from '@/lib/api/index.ts';
import { listModels, loadModelSetup } from '@/lib/models/index.ts';

export const GET = route(
  {
    summary: "List a provider's chat models",
    description: "The configured models, and the provider's own list if it comes within 3 seconds.",
    access: 'ask',
    reply: z.object({ provider: z.string(), models: z.array(z.string()), defaultModel: z.string().nullable() }),
  },
  async ({ app, params }) => listModels(await loadModelSetup(app), params.name!),
);
