export interface KnownRoute {
  /** Such as `/api/jobs/[id]`. Unlike an address it is safe to log, and there are few of them. */
  pattern: string;
  kind: 'page' | 'handler' | 'file' | 'unknown';
}

const FILES = { '/_next/static': /^\/_next\/static\//, '/icon.svg': /^\/icon\.svg$/ };

function matcherOf(pattern: string): RegExp {
  const parts = pattern
    .split('/')
    .map((part) => (part.startsWith('[...') ? '.+' : part.startsWith('[') ? '[^/]+' : RegExp.escape(part)));
  return new RegExp(`^${parts.join('/')}$`);
}

/** A fixed part goes before a parameter, and that before a catch-all. */
const rankOf = (pattern: string): string => pattern.replaceAll('[...', '~~').replaceAll('[', '~');

/** Finds an address's route in the web build's list, which maps `/api/jobs/[id]/route` to `/api/jobs/[id]`. */
export function routeFinder(built: Record<string, string>): (url: string) => KnownRoute {
  const routes = Object.entries(built)
    .sort(([, a], [, b]) => (rankOf(a) < rankOf(b) ? -1 : 1))
    .map(([file, pattern]): [RegExp, KnownRoute] => [
      matcherOf(pattern),
      { pattern, kind: file.endsWith('/page') ? 'page' : 'handler' },
    ]);
  for (const [pattern, matcher] of Object.entries(FILES)) routes.push([matcher, { pattern, kind: 'file' }]);
  return (url) => {
    // Next.js redirects an address with a spare slash to the route that was meant.
    const { pathname = '' } = URL.parse(url.replace(/^\/+/, '/'), 'http://localhost') ?? {};
    const path = pathname.replace(/\/+/g, '/').replace(/(?<=.)\/$/, '');
    return routes.find(([matcher]) => matcher.test(path))?.[1] ?? { pattern: 'unknown', kind: 'unknown' };
  };
}
