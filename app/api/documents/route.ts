import { z } from 'zod';
import { readQuery } from '@/lib/http/input.ts';
import { staffRoute } from '@/lib/http/route.ts';
import { flag, paging } from '@/lib/http/schemas.ts';
import { pageOfDocuments } from '@/lib/ingest/documents.ts';

const listSchema = z.object({ ...paging, includeWithdrawn: flag.default(false) });

export const GET = staffRoute(async ({ app, request }) =>
  Response.json(await pageOfDocuments(app, readQuery(request, listSchema))),
);
