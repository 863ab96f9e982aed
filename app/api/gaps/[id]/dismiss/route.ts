import { route } from '@/lib/api/index.ts';
import { dismissGap } from '@/lib/helpdesk/index.ts';

export const POST = route(
  { summary: 'Dismiss a gap until it is asked again', access: 'documents:write' },
  ({ app, id }) => dismissGap(app, id),
);
