import { staffRoute } from '@/lib/http/route.ts';
import { retryJob } from '@/lib/jobs/jobs.ts';

export const POST = staffRoute(async ({ app, id }) => Response.json(await retryJob(app, id)));
