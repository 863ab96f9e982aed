import { z } from 'zod';
import { route } from '@/lib/api/http/route.ts';
import { suggestQuestions } from '@/lib/helpdesk/conversations/suggestions.ts';

export const GET = route(
  { summary: 'List first questions to offer', access: 'open', reply: z.object({ questions: z.array(z.string()) }) },
  async ({ app }) => ({ questions: await suggestQuestions(app) }),
);
