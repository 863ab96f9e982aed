import { z } from 'zod';
import { route } from '@/lib/api/index.ts';
import { suggestQuestions } from '@/lib/helpdesk/index.ts';

export const GET = route(
  { summary: 'List first questions to offer', access: 'open', reply: z.object({ questions: z.array(z.string()) }) },
  async ({ app }) => ({ questions: await suggestQuestions(app) }),
);
