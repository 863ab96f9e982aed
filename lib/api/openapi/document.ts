import manifest from '../../../package.json' with { type: 'json' };
import type { Access, Route, RouteSpec } from '../http/route.ts';
import { collectSchemas, COMPONENT_PATH, type Schema, type SchemaCollector } from './json-schemas.ts';
import { type Content, contentOf, type Responses, responsesOf } from './responses.ts';
import { placeOf, tagOf, TAGS, withoutPrefix } from './tags.ts';

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'] as const;

export type RouteModule = Partial<Record<(typeof METHODS)[number], Route>>;

export interface Parameter {
  name: string;
  in: 'path' | 'query';
  required: boolean;
  schema: Schema;
}

export interface Operation {
  operationId: string;
  summary: string;
  description?: string;
  tags: [string];
  security: Record<string, string[]>[];
  'x-access': Access;
  parameters: Parameter[];
  requestBody?: { required: boolean; content: Content };
  responses: Responses;
}

export interface ApiDocument {
  openapi: string;
  info: { title: string; version: string; description: string };
  servers: { url: string }[];
  tags: { name: string }[];
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Schema>; securitySchemes: typeof SECURITY_SCHEMES };
}

const DESCRIPTION =
  'Send a key as `Authorization: Bearer KEY`. Admins make keys in the console, each with its scopes. ' +
  'Dates are ISO 8601. Lists take `limit` and `cursor`, and give `next`.';

const SECURITY_SCHEMES = {
  key: { type: 'http', scheme: 'bearer', description: 'An API key, or the admin token.' },
  session: {
    type: 'apiKey',
    in: 'cookie',
    name: 'footnote.session_token',
    description: "A staff sign-in. It counts only on requests from Footnote's own pages.",
  },
};

const capitalise = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** From the path and not the summary, so that rewording never renames a generated client's method. */
function operationIdOf(method: string, path: string): string {
  const words = withoutPrefix(path).replaceAll('{', 'by-').split(/\W+/);
  return method + words.map(capitalise).join('');
}

function securityOf(access: Access): Operation['security'] {
  const scopes = access === 'open' || access === 'staff' ? [] : [access];
  return [...(access === 'open' ? [{}] : []), { key: scopes }, { session: scopes }];
}

function parametersOf(schemas: SchemaCollector, path: string, { query }: RouteSpec): Parameter[] {
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]): Parameter => {
    const schema: Schema = { type: 'string', ...(name === 'id' && { format: 'uuid' }) };
    return { name: name!, in: 'path', required: true, schema };
  });
  const converted = query ? schemas.convert(query) : {};
  const { properties = {}, required = [] } =
    schemas.components[converted.$ref?.replace(COMPONENT_PATH, '') ?? ''] ?? converted;
  const inQuery = Object.entries(properties).map(([name, schema]): Parameter => {
    return { name, in: 'query', required: required.includes(name), schema: schema as Schema };
  });
  return [...inPath, ...inQuery];
}

function operationOf(schemas: SchemaCollector, method: string, path: string, spec: RouteSpec): Operation {
  const bodies = spec.body ? { 'application/json': spec.body } : spec.rawBody;
  return {
    operationId: operationIdOf(method, path),
    summary: spec.summary,
    description: spec.description,
    tags: [tagOf(path)],
    security: securityOf(spec.access),
    'x-access': spec.access,
    parameters: parametersOf(schemas, path, spec),
    // No body is read as an empty object.
    requestBody: bodies && { required: !spec.body?.safeParse({}).success, content: contentOf(schemas, bodies) },
    responses: responsesOf(schemas, spec, path.includes('{')),
  };
}

/** The OpenAPI document of route modules, keyed by their files, such as `/app/api/jobs/[id]/route.ts`. */
export function describeApi(modules: Record<string, RouteModule>): ApiDocument {
  const schemas = collectSchemas();
  const paths: ApiDocument['paths'] = {};
  for (const [file, routes] of Object.entries(modules)) {
    const path = file.replace(/^\/app|\/\(\w+\)|\/route\.ts$/g, '').replace(/\[(\w+)\]/g, '{$1}');
    for (const name of METHODS.filter((name) => routes[name])) {
      const method = name.toLowerCase();
      (paths[path] ??= {})[method] = operationOf(schemas, method, path, routes[name]!.spec);
    }
  }
  const sorted = Object.keys(paths).sort((a, b) => placeOf(a) - placeOf(b) || (a < b ? -1 : 1));
  return {
    openapi: '3.1.0',
    info: { title: 'Footnote API', version: manifest.version, description: DESCRIPTION },
    servers: [{ url: '/' }],
    tags: TAGS.filter((tag) => sorted.some((path) => tagOf(path) === tag)).map((name) => ({ name })),
    paths: Object.fromEntries(sorted.map((path) => [path, paths[path]!])),
    components: { schemas: schemas.components, securitySchemes: SECURITY_SCHEMES },
  };
}
