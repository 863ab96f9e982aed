import { z } from 'zod';
import { readQuery } from '@/lib/http/input.ts';
import { staffRoute } from '@/lib/http/route.ts';
import { revisionNumber } from '@/lib/http/schemas.ts';
import { diffRevisions } from '@/lib/ingest/history.ts';

const rangeSchema = z.object({ from: revisionNumber, to: revisionNumber });

export const GET = staffRoute(async ({ app, request, id }) =>
  Response.json(await diffRevisions(app, id, readQuery(request, rangeSchema))),
);
