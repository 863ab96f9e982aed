import { route, talliesReply } from '@/lib/api/index.ts';
import { countFindings } from '@/lib/helpdesk/index.ts';

export const GET = route(
  { summary: 'Count review findings by severity', access: 'tickets', reply: talliesReply },
  ({ app }) => countFindings(app, 'severity'),
);
