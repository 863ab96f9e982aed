import { findToolServer, type Tool } from '../../../db/queries/tools.ts';
import { FootnoteError, isFootnoteError } from '../../common/index.ts';
import { audit, masked, type PlatformContext } from '../../platform/index.ts';
import { resultLines } from './evidence.ts';
import { callEndpoint } from './http-tool.ts';
import { callRemoteTool } from './mcp-tool.ts';
import type { ToolReply, ToolRequest } from './request.ts';

export interface ToolResult {
  outcome: 'done' | 'declined' | 'failed';
  lines: string[];
  /** For staff. */
  error?: string;
  ms: number;
}

async function send(app: PlatformContext, tool: Tool, request: ToolRequest): Promise<ToolReply> {
  if (tool.needsCustomer && !request.customerId)
    throw new FootnoteError('invalid_request', 'This tool needs a signed-in customer.');
  const sent = { ...request, customerId: tool.needsCustomer ? request.customerId : undefined };
  if (tool.http) return callEndpoint(app, tool, tool.http, sent);
  const server = await findToolServer(app.db, tool.serverId!);
  if (!server) throw new FootnoteError('not_found', 'Its server was removed.');
  return callRemoteTool(app, server, tool.remote!, sent);
}

/** Makes one call, with arguments that are already checked. It is never repeated. `place` says where it was asked for. */
export async function callTool(
  app: PlatformContext,
  tool: Tool,
  request: ToolRequest,
  place: string,
): Promise<ToolResult> {
  // Logged first, so that a crash in the middle still leaves a trace.
  await audit(app, 'Assistant', 'Call a tool', `${tool.name}, in ${place}`);
  const started = performance.now();
  const ms = (): number => Math.round(performance.now() - started);
  try {
    const { ok, text } = await app.telemetry.stage('tool', () => send(app, tool, request));
    const lines = (await masked(app, resultLines(text).join('\n'))).split('\n').filter(Boolean);
    return { outcome: ok ? 'done' : 'declined', lines, ms: ms() };
  } catch (error) {
    if (!isFootnoteError(error)) throw error;
    return { outcome: 'failed', lines: [], error: error.message, ms: ms() };
  }
}
