import { z } from 'zod';
import { route } from '@/lib/api/index.ts';
import { suggestQuestions } from '@/lib/helpdesk/index.ts';
import { languageTag } from '@/lib/language/index.ts';

export const GET = route(
  {
    summary: 'List first questions to offer',
    access: 'open',
    query: z.object({ language: z.string().max(100).optional().describe('The customer’s, as a BCP 47 tag.') }),
    reply: z.object({
      questions: z.array(z.string()),
      language: z.string().describe('The language that they are in. It is another when there are none in that one.'),
    }),
  },
  ({ app, query }) => suggestQuestions(app, languageTag(query.language)),
);
