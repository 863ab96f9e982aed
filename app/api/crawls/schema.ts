import { z } from 'zod';
import { count } from '@/lib/api/index.ts';
import { MAX_SOURCE_LENGTH } from '@/lib/common/index.ts';
import { MAX_SITE_PAGES } from '@/lib/knowledge/index.ts';
import { label } from '@/lib/platform/index.ts';

const patterns = z
  .array(label(300), { error: 'must be a list of patterns such as /blog/*' })
  .max(50, 'must be at most 50 patterns');

export const crawlSchema = z.object({
  url: z
    .url({ protocol: /^https?$/, error: 'must be an address that starts with http:// or https://' })
    .max(MAX_SOURCE_LENGTH)
    .refine((url) => !/^\w+:\/\/[^/]*@/.test(url), 'must not hold a user name or password'),
  maxPages: count(MAX_SITE_PAGES).optional(),
  path: label(300)
    .regex(/^\/[^*?]*$/, 'must be a folder that starts with a slash, such as /help')
    .nullish()
    .describe('The folder to read. Null removes it.'),
  include: patterns.optional().describe('What to read besides `path`. `*` is any characters.'),
  exclude: patterns.optional().describe('What to leave out. It goes before `path` and `include`.'),
  every: z.union([z.string(), z.number().transform(String)], { error: 'must be a period such as 6h' }).optional(),
});
