import { staffRoute } from '@/lib/http/route.ts';
import { getJob } from '@/lib/jobs/jobs.ts';

export const GET = staffRoute(async ({ app, id }) => Response.json(await getJob(app, id)));
