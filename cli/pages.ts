import { readFile } from 'node:fs/promises';
import { IncomingMessage, type RequestListener, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import { join } from 'node:path';
import { securePage, secureReply } from '../lib/api/http/security-headers.ts';
import { PACKAGE_ROOT } from '../lib/platform/config/paths.ts';
import type { Footnote } from '../lib/runtime/footnote.ts';
import { type KnownRoute, routeFinder } from './route-table.ts';

type Render = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

const BUILT_ROUTES = join(PACKAGE_ROOT, '.next', 'app-path-routes-manifest.json');

/** Next.js names a route's methods only in its reply to OPTIONS, so each is asked once, in memory. */
function methodFinder(render: Render): (route: KnownRoute) => Promise<string[]> {
  const known = new Map<string, string[]>();
  return async ({ pattern, kind }) => {
    if (kind !== 'handler') return ['GET', 'HEAD'];
    if (!known.has(pattern)) {
      const url = pattern.replace(/\[.*?\]/g, 'any');
      const request = Object.assign(new IncomingMessage(new Socket()), { method: 'OPTIONS', url });
      const response = new ServerResponse(request);
      await render(request, response);
      const allowed = response.getHeader('Allow');
      if (!allowed) throw new Error(`The route ${pattern} could not be loaded.`);
      known.set(pattern, String(allowed).split(', '));
    }
    return known.get(pattern)!;
  };
}

function refuse(response: ServerResponse, status: number, code: string, error: string): void {
  response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify({ error, code }));
}

/** Next.js gives a 500 for a path that it cannot decode. */
function isDecodable(url: string): boolean {
  try {
    decodeURIComponent(url.split('?')[0]!);
    return true;
  } catch {
    return false;
  }
}

/** Next.js prints a page's failure to the console, with a failed query's parameters and no request id. */
function logConsoleErrors({ log, telemetry }: Footnote): void {
  const print = console.error;
  console.error = (...parts: unknown[]) => {
    if (!telemetry.requestId()) return print(...parts);
    const err = parts.find((part) => part instanceof Error) ?? parts.join(' ').replace(/\?\S+/g, '');
    log.error({ err }, 'Next.js reported an error.');
  };
}

/** The web build, behind what every request gets: an id, a log line, its headers and a check of its method. */
export async function openPages(app: Footnote, port: number): Promise<RequestListener> {
  logConsoleErrors(app);
  const { default: next } = await import('next');
  const pages = next({ dev: false, dir: PACKAGE_ROOT, hostname: 'localhost', port });
  await pages.prepare();
  const render = pages.getRequestHandler();
  const findRoute = routeFinder(JSON.parse(await readFile(BUILT_ROUTES, 'utf8')));
  const methodsOf = methodFinder(render);
  const observe = app.telemetry.observeRequests();

  async function serve(request: IncomingMessage, response: ServerResponse, route: KnownRoute): Promise<void> {
    const { method = '', url = '' } = request;
    if (!isDecodable(url))
      return refuse(response, 400, 'invalid_request', 'The address is not percent-encoded UTF-8. Write % as %25.');
    const { pattern, kind } = route;
    // An unknown address gets the page that says so.
    if (kind === 'page' || kind === 'unknown') await securePage(app, request, response, pattern);
    else secureReply(response, pattern);

    const allowed = await methodsOf(route);
    if (allowed.includes(method)) return render(request, response);
    if (kind === 'unknown')
      return refuse(response, 404, 'not_found', 'There is no such route. They are listed at /reference.');
    response.setHeader('Allow', allowed.join(', '));
    refuse(response, 405, 'method_not_allowed', `This address does not take ${method}. Use ${allowed.join(', ')}.`);
  }

  return (request, response) => {
    const route = findRoute(request.url ?? '');
    observe(request, response, route.pattern, () =>
      serve(request, response, route).catch((err) => {
        app.log.error({ err }, 'A request failed.');
        if (response.headersSent) response.destroy();
        else refuse(response, 500, 'internal', "Something went wrong on our side. The server's log has the cause.");
      }),
    );
  };
}
