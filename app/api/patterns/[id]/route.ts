import { patternFields, patternReply } from '@/lib/api/http/replies/reviews.ts';
import { route } from '@/lib/api/http/route.ts';
import { changePattern, getPattern, removePattern } from '@/lib/helpdesk/reviews/patterns.ts';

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
