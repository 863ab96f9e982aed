import { z } from 'zod';
import type { FootnoteError } from '../../common/index.ts';

const schema = z
  .object({ error: z.object({ message: z.string(), type: z.string(), param: z.null(), code: z.string() }) })
  .meta({ id: 'OpenAiError' });

function typeOf(status: number): string {
  if (status >= 500) return 'server_error';
  return status === 429 ? 'rate_limit_error' : 'invalid_request_error';
}

/** For a route's `errors`. */
export const openAiErrors = {
  schema,
  body: ({ message, status, code }: FootnoteError): z.infer<typeof schema> => ({
    error: { message, type: typeOf(status), param: null, code },
  }),
};
