import { expect, it } from 'vitest';
import { routeFinder } from './route-table.ts';

const findRoute = routeFinder({
  '/api/[...path]/route': '/api/[...path]',
  '/api/documents/[id]/route': '/api/documents/[id]',
  '/api/documents/upload/route': '/api/documents/upload',
  '/admin/(console)/page': '/admin',
  '/page': '/',
  '/widget.js/route': '/widget.js',
});

it.each([
  ['/?question=secret', '/', 'page'],
  ['/admin', '/admin', 'page'],
  ['/api/documents/upload', '/api/documents/upload', 'handler'],
  ['//api//documents/upload/', '/api/documents/upload', 'handler'],
  ['/api/documents/secret', '/api/documents/[id]', 'handler'],
  ['/api/documents/secret/more', '/api/[...path]', 'handler'],
  ['/_next/static/chunks/a.js', '/_next/static', 'file'],
  ['/widgetXjs', 'unknown', 'unknown'],
  ['http://[', 'unknown', 'unknown'],
])('files %s under %s', (url, pattern, kind) => expect(findRoute(url)).toEqual({ pattern, kind }));
