import { z } from 'zod';
import type { Right } from '../../../db/schema/access.ts';
import { FootnoteError, storable } from '../../common/index.ts';
import { assertMay, audit, type Caller, isUuid } from '../../platform/index.ts';
import { type Footnote, runningFootnote } from '../../runtime/index.ts';
import { assertOwnOrigin, hasSessionCookie, identify } from './caller.ts';
import { errorResponse, shownError } from './errors.ts';
import { readJson, readQuery } from './input.ts';

/** `staff` is any member or key, whatever its rights. */
export type Access = 'open' | 'staff' | Right;

/** What a route takes and gives. The guard, the audit log and `/openapi.json` all read it. */
export interface RouteSpec<Query = unknown, Body = unknown, Reply = unknown, Needs extends Access = Access> {
  /** An imperative phrase. It also names the action in the audit log. */
  summary: string;
  description?: string;
  access: Needs;
  query?: z.ZodType<Query>;
  body?: z.ZodType<Body>;
  maxBytes?: number;
  /** Bodies that the handler reads itself, by media type. */
  rawBody?: Record<string, z.ZodType>;
  /** The JSON that the handler returns. With none, it returns nothing and the status is 204. */
  reply?: z.ZodType<Reply>;
  status?: 201 | 202;
  /** Responses that the handler builds itself, by status and media type. */
  responses?: Record<number, Record<string, z.ZodType>>;
  /** Marks a POST that changes nothing. Any other request by staff that is not a GET is audited. */
  readOnly?: true;
  /** Stands in for the usual way of telling who is calling. */
  identify?: typeof identify;
  /** For a protocol with an error format of its own. */
  errors?: { schema: z.ZodType; body(error: FootnoteError): object };
}

export interface Call<Query = unknown, Body = unknown, Needs extends Access = Access> {
  app: Footnote;
  request: Request;
  caller: Needs extends 'open' ? Caller | undefined : Caller;
  /** The `[id]` in the path, which is a UUID. */
  id: string;
  params: Record<string, string>;
  query: Query;
  body: Body;
  /** Names what was changed, for the audit log. Without it the path is logged. */
  about(subject: string): void;
}

type Context = { params: Promise<Record<string, string | string[]>> };

export type Route = ((request: Request, context: Context) => Promise<Response>) & { spec: RouteSpec };

/** Every route is made by this, so none can be open, unvalidated or undocumented by accident. */
export function route<const Needs extends Access, Query = undefined, Body = undefined, Reply = void>(
  spec: RouteSpec<Query, Body, Reply, Needs>,
  handler: (call: Call<Query, Body, Needs>) => Promise<NoInfer<Reply> | Response>,
): Route {
  async function serve(app: Footnote, request: Request, context: Context): Promise<Response> {
    const caller = await admit(app, request, spec);
    const given = Object.entries((await context.params) ?? {});
    const params = Object.fromEntries(given.map(([name, value]) => [name, storable(String(value))]));
    const { id = '' } = params;
    if ('id' in params && !isUuid(id)) throw new FootnoteError('not_found', 'Nothing has that id. Ids are UUIDs.');

    let subject = id ? new URL(request.url).pathname : undefined;
    const call = {
      app,
      request,
      caller,
      id,
      params,
      query: spec.query && readQuery(request, spec.query),
      body: spec.body && (await readJson(request, spec.body, spec.maxBytes)),
      about: (named: string) => void (subject = named),
    };
    const result = await handler(call as Call<Query, Body, Needs>);
    if (spec.access !== 'open' && !spec.readOnly && !['GET', 'HEAD'].includes(request.method))
      await audit(app, caller!.name, spec.summary, subject);
    if (result instanceof Response) return result;
    return spec.reply ? Response.json(result, { status: spec.status }) : noContent();
  }

  async function handle(request: Request, context: Context): Promise<Response> {
    let app: Footnote | undefined;
    try {
      return await serve((app = runningFootnote()), request, context);
    } catch (error) {
      // 499 is nginx's status for a client that has left. Nobody receives it.
      if (request.signal.aborted) return new Response(null, { status: 499 });
      return errorResponse(shownError(app, error), spec.errors?.body);
    }
  }
  return Object.assign(handle, { spec });
}

async function admit(app: Footnote, request: Request, spec: RouteSpec): Promise<Caller | undefined> {
  const { access } = spec;
  const caller = await (spec.identify ?? identify)(app, request);
  if (access === 'open') return caller;
  if (!caller) {
    if (hasSessionCookie(request)) assertOwnOrigin(request, app.config);
    throw new FootnoteError('unauthorized', 'Sign in, or send a valid key as "Authorization: Bearer KEY".');
  }
  if (access !== 'staff') assertMay(caller, access);
  return caller;
}

/** For `responses`. */
export const PLAIN_TEXT = { 'text/plain': z.string() };

export const textResponse = (text: string): Response =>
  new Response(text, { headers: { 'Content-Type': 'text/plain; charset=utf-8' } });

export const noContent = (headers?: Headers): Response => new Response(null, { status: 204, headers });
