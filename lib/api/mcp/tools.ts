import type { CallToolResult, McpServer } from '@modelcontextprotocol/server';
import { z } from 'zod';
import { type Answer, ask, findPassages } from '../../answer/index.ts';
import { truncate } from '../../common/index.ts';
import { getDocument } from '../../helpdesk/index.ts';
import { admitQuestion, questionSchema } from '../http/question.ts';
import { answerReply } from '../http/replies/answers.ts';
import { documentReply, foundPassagesReply } from '../http/replies/documents.ts';
import { count, questionText, revisionNumber } from '../http/schemas.ts';
import { scopeFields, staffScope } from '../http/scope.ts';
import { type McpCall, needing } from './guard.ts';

/** A whole manual would fill a model's context. */
const TEXT_AT_ONCE = 50_000;
const READ_ONLY = { readOnlyHint: true, openWorldHint: false };

/** Who the customer is comes in a header, where the calling model cannot choose it. */
const askInput = questionSchema.omit({ customerToken: true, provider: true, model: true });
const searchInput = z.object({ query: questionText, topK: count(100).default(5), ...scopeFields });
const documentInput = z.object({ documentId: z.guid(), revision: revisionNumber, offset: z.int().min(0).default(0) });

const documentOutput = documentReply
  .pick({ id: true, source: true, title: true, revision: true, state: true, visibility: true, metadata: true })
  .extend({ text: z.string(), nextOffset: z.int().nullable() });

const asText = (text: string): { type: 'text'; text: string } => ({ type: 'text', text });

/** Clients from before structured content read the same JSON as text. */
const structured = (value: Record<string, unknown>): CallToolResult => ({
  content: [asText(JSON.stringify(value))],
  structuredContent: value,
});

function answerResult(answer: Answer): CallToolResult {
  const { answer: text, ...evidence } = answer;
  return { content: [asText(text), asText(JSON.stringify(evidence))], structuredContent: { ...answer } };
}

export function addTools(server: McpServer, call: McpCall): void {
  const { app } = call;
  server.registerTool(
    'ask',
    {
      title: 'Ask the support assistant',
      description: app.prompts.render('mcp-ask'),
      inputSchema: askInput,
      outputSchema: answerReply,
    },
    needing(call, 'ask', async (input: z.infer<typeof askInput>, signal) => {
      const { answer } = await ask(app, { ...(await admitQuestion(call, input)), signal });
      return answerResult(answer);
    }),
  );

  server.registerTool(
    'search',
    {
      title: 'Search the documents',
      description: app.prompts.render('mcp-search'),
      inputSchema: searchInput,
      outputSchema: z.object({ passages: foundPassagesReply }),
      annotations: READ_ONLY,
    },
    needing(call, 'documents:read', async ({ query, topK, ...fields }: z.infer<typeof searchInput>, signal) => {
      const scope = await staffScope(app, fields);
      return structured({
        passages: await findPassages(app, { query, topK, scope, history: [], rerank: true, signal }),
      });
    }),
  );

  server.registerTool(
    'get_document',
    {
      title: 'Read a document',
      description: app.prompts.render('mcp-get-document'),
      inputSchema: documentInput,
      outputSchema: documentOutput,
      annotations: READ_ONLY,
    },
    needing(call, 'documents:read', async ({ documentId, revision, offset }: z.infer<typeof documentInput>) => {
      const document = await getDocument(app, documentId, revision);
      const text = truncate(document.text.slice(offset), TEXT_AT_ONCE);
      const end = offset + text.length;
      return structured(
        documentOutput.parse({ ...document, text, nextOffset: end < document.text.length ? end : null }),
      );
    }),
  );
}
