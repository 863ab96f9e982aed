import { z } from 'zod';
import { uploadFields, readUpload, route } from '@/lib/api/index.ts';
import { queueUpload, waitForUpload } from '@/lib/knowledge/index.ts';

const receiptReply = z.object({
  source: z.string(),
  chunksStored: z.int(),
  totalDocuments: z.int(),
  message: z.string(),
  documentId: z.string(),
  revision: z.int(),
  changed: z.boolean(),
  warnings: z.array(z.string()),
});

export const POST = route(
  {
    summary: 'Upload a file',
    description: 'Answers once the file is searchable, or at once with `Prefer: respond-async`.',
    access: 'documents:write',
    rawBody: { 'multipart/form-data': z.object({ file: z.file(), ...uploadFields }) },
    reply: receiptReply,
    responses: { 202: { 'application/json': z.object({ jobId: z.string() }) } },
  },
  async ({ app, request, about }) => {
    const input = await readUpload(app, request);
    const jobId = await queueUpload(app, input);
    about(input.source);
    return /\brespond-async\b/i.test(request.headers.get('prefer') ?? '')
      ? Response.json({ jobId }, { status: 202, headers: { Location: `/api/jobs/${jobId}` } })
      : waitForUpload(app, jobId, request.signal);
  },
);
