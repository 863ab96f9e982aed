import { z } from 'zod';
import { route } from '@/lib/api/index.ts';
import { conversationLanguages } from '@/lib/helpdesk/index.ts';

export const GET = route(
  {
    summary: 'List the languages that conversations are in',
    access: 'conversations:read',
    reply: z.object({ languages: z.array(z.string()).describe('BCP 47 tags, without their countries.') }),
  },
  async ({ app }) => ({ languages: await conversationLanguages(app) }),
);
