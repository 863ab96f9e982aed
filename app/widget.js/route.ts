import { z } from 'zod';
import { chooseLocale, PHRASES } from '@/components/chat/phrases/choose.ts';
import { launcherWords } from '@/components/chat/phrases/launcher.ts';
import { route, scriptResponse, widgetScript } from '@/lib/api/index.ts';
import { loadSettings } from '@/lib/platform/index.ts';

export const GET = route(
  {
    summary: 'Get the script that adds the chat bubble to a site',
    access: 'open',
    responses: { 200: { 'text/javascript': z.string() } },
  },
  async ({ app }) => {
    const { companyName, colour } = await loadSettings(app);
    const words = launcherWords(chooseLocale([]), companyName);
    return scriptResponse(widgetScript(app, { colour, words, languages: [...PHRASES.keys()] }));
  },
);
