import { loadSettings } from '../../platform/index.ts';
import type { Footnote } from '../../runtime/index.ts';
import { accentsOf } from './palette.ts';

/** The loader, called with the company's name and colour. */
export async function widgetScript(app: Footnote): Promise<string> {
  const { companyName, colour } = await loadSettings(app);
  const brand = { title: `${companyName} support`, accent: accentsOf(colour).light.accent };
  return `(${app.widgetLoader.replace(/^export /m, '')})(${JSON.stringify(brand)});\n`;
}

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
