import { z } from 'zod';
import { readJson } from '@/lib/http/input.ts';
import { staffRoute } from '@/lib/http/route.ts';
import { revisionNumber } from '@/lib/http/schemas.ts';
import { publishRevision } from '@/lib/ingest/history.ts';

const publishSchema = z.object({ revision: revisionNumber });

export const POST = staffRoute(async ({ app, request, id }) =>
  Response.json(await publishRevision(app, id, (await readJson(request, publishSchema)).revision)),
);
