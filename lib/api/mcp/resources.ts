import type { McpServer } from '@modelcontextprotocol/server';
import { z } from 'zod';
import { FootnoteError } from '../../common/index.ts';
import { getDocument, pageOfDocuments } from '../../helpdesk/index.ts';
import { type McpCall, needing } from './guard.ts';

const PREFIX = 'footnote://documents/';
const PAGE_SIZE = 50;
const mimeType = 'text/markdown';

/** On the protocol's own handlers, because the SDK's `registerResource` cannot page a list. */
export function addResources({ server }: McpServer, call: McpCall): void {
  const { app } = call;
  server.registerCapabilities({ resources: {} });

  server.setRequestHandler('resources/templates/list', () => ({
    resourceTemplates: [{ name: 'document', title: 'A document', uriTemplate: `${PREFIX}{id}`, mimeType }],
  }));

  server.setRequestHandler(
    'resources/list',
    needing(call, 'documents:read', async ({ params }: { params?: { cursor?: string } }) => {
      const page = await pageOfDocuments(app, { limit: PAGE_SIZE, cursor: params?.cursor, includeWithdrawn: false });
      const resources = page.documents.map(({ id, source, title, visibility, state, updatedAt }) => ({
        uri: PREFIX + id,
        name: source,
        title,
        description: `${visibility}, ${state}`,
        mimeType,
        annotations: { lastModified: updatedAt.toISOString() },
      }));
      return { resources, nextCursor: page.next ?? undefined };
    }),
  );

  server.setRequestHandler(
    'resources/read',
    needing(call, 'documents:read', async ({ params: { uri } }: { params: { uri: string } }) => {
      const id = uri.slice(PREFIX.length);
      if (!uri.startsWith(PREFIX) || !z.guid().safeParse(id).success)
        throw new FootnoteError('not_found', `There is no such resource. A document's address is ${PREFIX}ID.`);
      return { contents: [{ uri, mimeType, text: (await getDocument(app, id)).text }] };
    }),
  );
}
