import { z } from 'zod';
import { limitRate, route } from '@/lib/api/index.ts';
import { readArticle } from '@/lib/helpdesk/index.ts';

const error = 'must be a whole number from 0 to 1000000';
const index = z.coerce.number({ error }).int({ error }).min(0, { error }).max(1_000_000, { error }).optional();

const blockReply = z.object({
  kind: z.enum(['heading', 'paragraph', 'item', 'step', 'header', 'row', 'code']),
  position: z.int().describe('Its place in the article. Pages may overlap, and this tells which blocks are new.'),
  inPassage: z.boolean(),
  runs: z
    .array(z.object({ text: z.string(), marked: z.literal(true).optional(), href: z.string().optional() }))
    .describe('Its text in stretches, marked where the answer cites it. For a row or a header, its cells.'),
});

export const GET = route(
  {
    summary: 'Read the article behind an answer',
    description: '`id` is the `messageId`. A source that is not a public revision in force gets 409.',
    access: 'open',
    query: z
      .object({
        source: index.describe('An index into the answer’s `sources`.'),
        related: index.describe('Or an index into its `related`.'),
        citation: index.describe('An index into its `citations`, to mark that one alone.'),
        from: index.describe('The `previous` or `next` of another page. Without it, the page with the passage.'),
      })
      .refine(({ source, related }) => (source === undefined) !== (related === undefined), {
        path: ['source'],
        error: 'or related must be given, and not both',
      }),
    reply: z.object({ blocks: z.array(blockReply), previous: z.int().nullable(), next: z.int().nullable() }),
  },
  async (call) => {
    await limitRate(call, 'articles');
    return readArticle(call.app, call.id, call.query);
  },
);
