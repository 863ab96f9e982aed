import { z } from 'zod';
import { chooseLocale } from '@/components/chat/phrases/choose.ts';
import { launcherWords } from '@/components/chat/phrases/launcher.ts';
import { route, scriptResponse } from '@/lib/api/index.ts';
import { loadSettings } from '@/lib/platform/index.ts';

export const GET = route(
  {
    summary: 'Get the chat bubble’s words in one language',
    description: 'A module that `/widget.js` imports. A site’s content policy allows it along with that script.',
    access: 'open',
    query: z.object({ language: z.string().max(100).default('en').describe('A BCP 47 tag.') }),
    responses: { 200: { 'text/javascript': z.string() } },
  },
  async ({ app, query }) => {
    const words = launcherWords(chooseLocale([query.language]), (await loadSettings(app)).companyName);
    return scriptResponse(`export default ${JSON.stringify(words)};\n`);
  },
);
