import type { Tool } from '../../../db/queries/tools.ts';
import type { HttpEndpoint } from '../../../db/schema/tools.ts';
import { FootnoteError } from '../../common/index.ts';
import { decodeText } from '../../knowledge/index.ts';
import type { PlatformContext } from '../../platform/index.ts';
import { withGuardedFetch } from './guarded-fetch.ts';
import { MAX_RESULT_BYTES } from './limits.ts';
import { identifyingHeaders, type ToolReply, type ToolRequest } from './request.ts';

export const PLACEHOLDER = /\{(\w+)\}/g;
export const CUSTOMER_PLACEHOLDER = 'customerId';

/** Encoding keeps a value within one segment of the path, except for dots, which would climb out of it. */
function segment(name: string, value: unknown): string {
  const text = String(value ?? '');
  if (/^\.*$|[/\\]/.test(text)) throw new FootnoteError('invalid_request', `${name} cannot be part of an address.`);
  return encodeURIComponent(text);
}

export async function callEndpoint(
  app: PlatformContext,
  { sealedSecret }: Tool,
  { method, url, secretHeader }: HttpEndpoint,
  request: ToolRequest,
): Promise<ToolReply> {
  const rest = new Map(Object.entries(request.arguments));
  const address = new URL(
    url.replace(PLACEHOLDER, (_, name: string) => {
      rest.delete(name);
      return segment(name, name === CUSTOMER_PLACEHOLDER ? request.customerId : request.arguments[name]);
    }),
  );
  const hasBody = method !== 'GET' && method !== 'DELETE';
  if (!hasBody)
    for (const [name, value] of rest)
      if (!address.searchParams.has(name)) address.searchParams.set(name, String(value));
  const headers = {
    Accept: 'application/json, text/plain',
    ...(hasBody && { 'Content-Type': 'application/json' }),
    ...(sealedSecret && { [secretHeader]: app.vault.open(sealedSecret) }),
    ...identifyingHeaders(request),
  };
  return withGuardedFetch(app.config, MAX_RESULT_BYTES, async (fetch) => {
    const response = await fetch(address, {
      method,
      headers,
      body: hasBody ? JSON.stringify(Object.fromEntries(rest)) : undefined,
    });
    const { ok, status } = response;
    // These say something about the customer's request. Any other failure is the company's own.
    if (!ok && ![400, 403, 404, 409, 410, 422].includes(status))
      throw new FootnoteError('unreachable', `It answered ${status}.`);
    if (response.headers.get('content-type')?.includes('html'))
      throw new FootnoteError('unreachable', 'It answered with a web page, not with JSON or text.');
    const bytes = await response.bytes();
    return { ok, text: bytes.length > 0 ? decodeText(bytes).text : '' };
  });
}
