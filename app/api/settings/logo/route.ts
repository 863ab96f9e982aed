import { z } from 'zod';
import { readBody, route } from '@/lib/api/index.ts';
import { MAX_LOGO_BYTES, removeLogo, saveLogo } from '@/lib/platform/index.ts';

export const PUT = route(
  { summary: 'Set the logo', access: 'admin', rawBody: { 'application/octet-stream': z.file() } },
  async ({ app, request }) => saveLogo(app, await readBody(request, MAX_LOGO_BYTES)),
);

export const DELETE = route({ summary: 'Remove the logo', access: 'admin' }, ({ app }) => removeLogo(app));
