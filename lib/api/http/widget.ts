import { loadSettings } from '../../platform/index.ts';
import type { Footnote } from '../../runtime/index.ts';
import { accentsOf } from './palette.ts';

/** Set by the server on a request for the chat, since a layout is not told the address. It holds the query. */
export const CHAT_QUERY_HEADER = 'x-footnote-chat-query';

export type LauncherWords = Record<'lang' | 'dir' | 'title' | 'loading' | 'unavailable' | 'unread', string>;

/** The loader, called with the company's colour. It fetches other `words` for any other of the `languages`. */
export function widgetScript(
  app: Footnote,
  { colour, ...rest }: { colour: string; words: LauncherWords; languages: string[] },
): string {
  const given = { accent: accentsOf(colour).light.accent, ...rest };
  return `(${app.widgetLoader.replace(/^export /m, '')})(${JSON.stringify(given)});\n`;
}

/** A script that any site may load. */
export const scriptResponse = (script: string): Response =>
  new Response(script, {
    headers: {
      'Content-Type': 'text/javascript; charset=utf-8',
      'Cache-Control': 'public, max-age=300',
      'Access-Control-Allow-Origin': '*',
      'Cross-Origin-Resource-Policy': 'cross-origin',
    },
  });

/** The pages that other sites may show in a frame. */
export const isFrameable = (route: string): boolean => route === '/' || route === '/embed';

/**
 * Which sites may frame such a page, as a content policy's directive. The chat page may be framed
 * by any until staff name some. The widget's frame is only for those.
 */
export async function frameAncestors(app: Footnote, route: string): Promise<string | undefined> {
  const { widgetOrigins } = await loadSettings(app);
  if (route === '/' && widgetOrigins.length === 0) return undefined;
  return ["frame-ancestors 'self'", ...widgetOrigins].join(' ');
}
