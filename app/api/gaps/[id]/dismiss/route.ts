import { dismissGap } from '@/lib/helpdesk/gaps/close.ts';
import { route } from '@/lib/api/http/route.ts';

export const POST = route(
  { summary: 'Dismiss a gap until it is asked again', access: 'documents:write' },
  ({ app, id }) => dismissGap(app, id),
);
