import { Readable } from 'node:stream';
import { z } from 'zod';
import { route } from '@/lib/api/index.ts';
import { backupStatus, noteBackupDownloaded, spoolBackup, stampOf } from '@/lib/runtime/index.ts';

export const GET = route(
  {
    summary: 'See when the last backups were made',
    access: 'admin',
    reply: z.object({
      isDaily: z.boolean().describe('Only the embedded database backs itself up.'),
      kept: z.int(),
      lastDaily: z.object({ madeAt: z.date(), bytes: z.int() }).nullable(),
      failure: z.string().nullable(),
      lastDownloadAt: z.date().nullable(),
    }),
  },
  ({ app }) => backupStatus(app),
);

/** A POST, so that it is audited and no link can start it. */
export const POST = route(
  {
    summary: 'Download a backup',
    description: 'The whole install in one file, with its secrets. `footnote restore` reads it.',
    access: 'admin',
    responses: { 200: { 'application/octet-stream': z.file() } },
  },
  async ({ app, request }) => {
    const { bytes, stream } = await spoolBackup(app);
    // A caller that has left never reads the stream, which would keep the file's space taken.
    if (request.signal.aborted) stream.destroy();
    else request.signal.addEventListener('abort', () => stream.destroy());
    await noteBackupDownloaded(app).catch((err) => app.log.warn({ err }, 'A download of a backup was not noted.'));
    return new Response(Readable.toWeb(stream) as ReadableStream<Uint8Array>, {
      headers: {
        'Content-Type': 'application/octet-stream',
        'Content-Length': String(bytes),
        'Content-Disposition': `attachment; filename="footnote-${stampOf(app.now())}.backup"`,
        'Cache-Control': 'no-store',
      },
    });
  },
);
