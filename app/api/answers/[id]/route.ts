import { curatedAnswerFields, curatedAnswerReply, route } from '@/lib/api/index.ts';
import { deleteCuratedAnswer, editCuratedAnswer, requireCuratedAnswer } from '@/lib/helpdesk/index.ts';

export const GET = route(
  { summary: 'Read a curated answer', access: 'documents:read', reply: curatedAnswerReply },
  ({ app, id }) => requireCuratedAnswer(app, id),
);

export const PATCH = route(
  {
    summary: 'Edit a curated answer',
    access: 'documents:write',
    body: curatedAnswerFields.partial(),
    reply: curatedAnswerReply,
  },
  async ({ app, id, body, about }) => {
    const saved = await editCuratedAnswer(app, id, body);
    about(saved.source);
    return saved;
  },
);

export const DELETE = route(
  { summary: 'Delete a curated answer', access: 'documents:write' },
  async ({ app, id, about }) => about((await deleteCuratedAnswer(app, id)).source),
);
