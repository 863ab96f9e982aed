import { ProtocolError, ProtocolErrorCode, type ServerContext } from '@modelcontextprotocol/server';
import type { Right } from '../../../db/schema/access.ts';
import { assertMay } from '../../platform/index.ts';
import { shownError } from '../http/errors.ts';
import type { Call } from '../http/route.ts';

export type McpCall = Call<unknown, unknown, 'staff'>;

/**
 * A handler that needs a scope. It fails only with what a caller may be told, which the SDK
 * gives as a tool error for a tool, and as a protocol error for anything else.
 */
export function needing<Input, Result>(
  { app, caller }: McpCall,
  right: Right,
  handler: (input: Input, signal: AbortSignal) => Promise<Result>,
): (input: Input, context: ServerContext) => Promise<Result> {
  return async (input, { mcpReq: { signal } }) => {
    try {
      assertMay(caller, right);
      return await handler(input, signal);
    } catch (error) {
      signal.throwIfAborted();
      const { status, message, code } = shownError(app, error);
      const kind = status < 500 ? ProtocolErrorCode.InvalidParams : ProtocolErrorCode.InternalError;
      throw new ProtocolError(kind, message, { code });
    }
  };
}
