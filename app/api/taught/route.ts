import { z } from 'zod';
import {
  curatedAnswerFields,
  gapToClose,
  next,
  pageByNumber,
  questionText,
  readRankedPage,
  route,
  taughtQuestionReply,
} from '@/lib/api/index.ts';
import { pageOfTaughtQuestions, teach } from '@/lib/helpdesk/index.ts';

export const GET = route(
  {
    summary: 'List the taught questions, newest first',
    access: 'documents:read',
    query: z.object(pageByNumber),
    reply: z.object({ taught: z.array(taughtQuestionReply), next }),
  },
  async ({ app, query }) => {
    const page = await readRankedPage(query, (limit, offset) => pageOfTaughtQuestions(app, limit, offset));
    return { taught: page.rows, next: page.next };
  },
);

export const POST = route(
  {
    summary: 'Teach which passage answers a question',
    description:
      'Name the passage by the `documentId`, `heading` and `text` of a search result. Each of the other `wordings` is taught too. It closes the gaps that ask them.',
    access: 'documents:write',
    body: z.object({
      question: questionText,
      wordings: curatedAnswerFields.shape.wordings,
      documentId: z.guid({ error: 'must be the id of a document' }),
      heading: z.string().default(''),
      text: z.string().min(1, 'must not be empty'),
      gapId: gapToClose,
    }),
    reply: taughtQuestionReply,
  },
  async ({ app, body, about }) => {
    const taught = await teach(app, body);
    about(taught.source);
    return taught;
  },
);
