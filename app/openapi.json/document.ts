import { type ApiDocument, describeApi, type RouteModule } from '@/lib/api/index.ts';

// Loaded on demand, because the route that serves the document is among them.
const loaders = import.meta.glob<RouteModule>('/app/**/route.ts');

let document: Promise<ApiDocument> | undefined;

async function describeRoutes(): Promise<ApiDocument> {
  const documented = Object.entries(loaders).filter(([file]) => !file.includes('[...'));
  const modules = await Promise.all(documented.map(async ([file, load]) => [file, await load()] as const));
  return describeApi(Object.fromEntries(modules));
}

export const apiDocument = (): Promise<ApiDocument> => (document ??= describeRoutes());
