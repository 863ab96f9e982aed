import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';

export const html = (title, body, head = '', lang = 'en') =>
  `<!doctype html><html lang="${lang}"><head><title>${title}</title>${head}</head><body><main><h1>${title}</h1>${body}</main></body></html>`;
export const links = (...paths) => `<nav>${paths.map((path) => `<a href="${path}">Link</a>`).join('')}</nav>`;

/** A page is its text or bytes, a status, `{redirect}`, `{status, headers, body}`, or a function that gives one of them. */
export async function serveSite(pages) {
  const site = { pages, requests: [], connections: 0 };
  const server = createServer((request, response) => {
    const { url, headers } = request;
    const listed = site.outage ?? site.pages[url] ?? 404;
    const given = typeof listed === 'function' ? listed(request) : listed;
    const page =
      typeof given === 'number'
        ? { status: given }
        : typeof given === 'string' || Buffer.isBuffer(given)
          ? { body: given }
          : given;
    const etag = `"${createHash('sha1').update(String(page.body)).digest('hex')}"`;
    const status = page.status ?? (page.redirect ? 301 : headers['if-none-match'] === etag ? 304 : 200);
    site.requests.push(`${status} ${url}`);
    response.writeHead(status, {
      ETag: etag,
      'Content-Type': url.endsWith('.js') ? 'text/javascript' : 'text/html; charset=utf-8',
      ...(page.redirect && { Location: page.redirect }),
      ...page.headers,
    });
    response.end(status === 200 ? page.body : undefined);
  }).on('connection', () => site.connections++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${server.address().port}`;
  return Object.assign(site, { host, url: `http://${host}`, close: () => server.close().closeAllConnections() });
}
