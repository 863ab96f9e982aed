import { patternFields, patternReply, route } from '@/lib/api/index.ts';
import { changePattern, getPattern, removePattern } from '@/lib/helpdesk/index.ts';

export const GET = route({ summary: 'Read a review pattern', access: 'tickets', reply: patternReply }, ({ app, id }) =>
  getPattern(app, id),
);

export const PATCH = route(
  { summary: 'Change a review pattern', access: 'tickets', body: patternFields.partial(), reply: patternReply },
  async ({ app, id, body, about }) => {
    const pattern = await changePattern(app, id, body);
    about(pattern.name);
    return pattern;
  },
);

export const DELETE = route({ summary: 'Delete a review pattern', access: 'tickets' }, async ({ app, id, about }) =>
  about((await removePattern(app, id)).name),
);
