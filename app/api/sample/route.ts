import { z } from 'zod';
import { route } from '@/lib/api/index.ts';
import { listSampleDocuments, removeSample } from '@/lib/knowledge/index.ts';

export const GET = route(
  {
    summary: "List what is left of the sample shop's documents",
    access: 'documents:read',
    reply: z.object({
      documents: z.array(z.object({ id: z.string(), source: z.string() })),
      hasOwnFolder: z.boolean(),
    }),
  },
  async ({ app }) => ({
    documents: await listSampleDocuments(app),
    hasOwnFolder: app.config.KNOWLEDGE_BASE_DIR !== undefined,
  }),
);

export const DELETE = route({ summary: "Delete the sample shop's documents", access: 'documents:write' }, ({ app }) =>
  removeSample(app),
);
