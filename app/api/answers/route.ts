import { z } from 'zod';
import {
  curatedAnswerFields,
  curatedAnswerReply,
  gapToClose,
  next,
  pageByNumber,
  readRankedPage,
  route,
} from '@/lib/api/index.ts';
import { pageOfCuratedAnswers, writeCuratedAnswer } from '@/lib/helpdesk/index.ts';

export const GET = route(
  {
    summary: 'List the curated answers, newest first',
    access: 'documents:read',
    query: z.object(pageByNumber),
    reply: z.object({ answers: z.array(curatedAnswerReply), next }),
  },
  async ({ app, query }) => {
    const page = await readRankedPage(query, (limit, offset) => pageOfCuratedAnswers(app, limit, offset));
    return { answers: page.rows, next: page.next };
  },
);

export const POST = route(
  {
    summary: 'Write a curated answer',
    description: 'It closes the gaps that it answers. A question that has an answer gets a new revision of it.',
    access: 'documents:write',
    body: curatedAnswerFields.extend({ gapId: gapToClose }),
    reply: curatedAnswerReply,
  },
  async ({ app, body, about }) => {
    const saved = await writeCuratedAnswer(app, body);
    about(saved.source);
    return saved;
  },
);
