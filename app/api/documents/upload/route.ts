import { staffRoute } from '@/lib/http/route.ts';
import { readUpload } from '@/lib/http/upload.ts';
import { uploadDocument } from '@/lib/ingest/upload.ts';

export const POST = staffRoute(async ({ app, request }) => Response.json(await uploadDocument(app, await readUpload(app, request))));
