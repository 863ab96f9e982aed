import type { GetPromptResult, McpServer } from '@modelcontextprotocol/server';
import { z } from 'zod';
import { findPassages } from '../../answer/index.ts';
import { loadSettings, masked } from '../../platform/index.ts';
import type { Footnote } from '../../runtime/index.ts';
import { questionText } from '../http/schemas.ts';
import { type McpCall, needing } from './guard.ts';

/** The reply is for a customer, so internal documents stay out of it. */
async function draftingPrompt(app: Footnote, written: string, signal: AbortSignal): Promise<GetPromptResult> {
  const message = await masked(app, written);
  const scope = { audience: 'customer', asOf: app.now() } as const;
  const found = await findPassages(app, {
    query: message,
    history: [],
    scope,
    topK: app.config.TOP_K ?? 5,
    rerank: true,
    signal,
  });
  const passages = found.map(({ title, heading, text }) => ({ title, heading, text }));
  const { companyName, fallbackMessage } = await loadSettings(app);
  const input = JSON.stringify({ message, passages }, null, 2);
  const text = app.prompts.render('mcp-draft-reply', { companyName, fallbackMessage, input });
  return { messages: [{ role: 'user', content: { type: 'text', text } }] };
}

export function addDraftReply(server: McpServer, call: McpCall): void {
  server.registerPrompt(
    'draft_reply',
    {
      title: 'Draft a reply to a customer',
      description: "A customer's message, with the passages of the public documents that bear on it.",
      argsSchema: z.object({ message: questionText.describe('What the customer wrote.') }),
    },
    needing(call, 'documents:read', ({ message }: { message: string }, signal) =>
      draftingPrompt(call.app, message, signal),
    ),
  );
}
