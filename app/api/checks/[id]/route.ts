import { changeCheck, removeCheck } from '@/lib/quality/checks/checks.ts';
import { checkBody, checkReply } from '@/lib/api/http/replies/checks.ts';
import { route } from '@/lib/api/http/route.ts';

export const PUT = route(
  { summary: 'Change a check', access: 'documents:write', body: checkBody, reply: checkReply },
  ({ app, id, body }) => changeCheck(app, id, body),
);

export const DELETE = route({ summary: 'Delete a check', access: 'documents:write' }, ({ app, id }) =>
  removeCheck(app, id),
);
