import { staffRoute } from '@/lib/http/route.ts';
import { cancelJob } from '@/lib/jobs/jobs.ts';

export const POST = staffRoute(async ({ app, id }) => Response.json(await cancelJob(app, id)));
