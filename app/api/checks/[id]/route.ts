import { checkBody, checkReply, route } from '@/lib/api/index.ts';
import { changeCheck, removeCheck } from '@/lib/quality/index.ts';

export const PUT = route(
  { summary: 'Change a check', access: 'documents:write', body: checkBody, reply: checkReply },
  ({ app, id, body }) => changeCheck(app, id, body),
);

export const DELETE = route({ summary: 'Delete a check', access: 'documents:write' }, ({ app, id }) =>
  removeCheck(app, id),
);
