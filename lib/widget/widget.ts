import type { Footnote } from '../app/footnote.ts';
import { accentsOf } from '../settings/palette.ts';
import { loadSettings } from '../settings/settings.ts';

/** The loader, called with the company's name and colour. */
export async function widgetScript(app: Footnote): Promise<string> {
  const { companyName, colour } = await loadSettings(app);
  const brand = { title: `${companyName} support`, accent: accentsOf(colour).light.accent };
  return `(${app.widgetLoader.replace(/^export /m, '')})(${JSON.stringify(brand)});\n`;
}

/**
 * Which sites may show a page in a frame, as a content policy. The chat page may be framed by any
 * until staff name some. The widget's frame is only for those, and any other page for none.
 */
export async function frameAncestors(app: Footnote, pathname: string): Promise<string | undefined> {
  if (/^\/(?:api|_next|v1|mcp|logo|widget\.js)(?:\/|$)/.test(pathname)) return undefined;
  if (pathname !== '/' && pathname !== '/embed') return "frame-ancestors 'none'";
  const { widgetOrigins } = await loadSettings(app);
  if (pathname === '/' && widgetOrigins.length === 0) return undefined;
  return ["frame-ancestors 'self'", ...widgetOrigins].join(' ');
}
