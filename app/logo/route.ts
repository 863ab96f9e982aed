import { z } from 'zod';
import { route } from '@/lib/api/index.ts';
import { loadLogo } from '@/lib/platform/index.ts';

export const GET = route(
  { summary: "Get the company's logo", access: 'open', responses: { 200: { 'image/*': z.file() } } },
  async ({ app }) => {
    const { mediaType, bytes } = await loadLogo(app);
    return new Response(bytes, {
      headers: {
        'Content-Type': mediaType,
        'Cache-Control': 'public, max-age=86400',
      },
    });
  },
);
