import { z } from 'zod';
import type { Scope } from '../../../db/queries/search.ts';
import { parseFilter } from '../../knowledge/index.ts';
import { readInstant } from '../../platform/index.ts';
import type { Footnote } from '../../runtime/index.ts';

export const scopeFields = {
  filter: z.string().trim().optional(),
  asOf: z.string().optional(),
  audience: z.enum(['staff', 'customer'], { error: 'must be staff or customer' }).default('staff'),
};

/** Key holders search internal documents too, unless they ask for the customer's view. */
export async function staffScope(
  app: Footnote,
  { filter, asOf, audience }: z.infer<z.ZodObject<typeof scopeFields>>,
): Promise<Scope> {
  return {
    audience,
    asOf: (await readInstant(app, 'asOf', asOf, 'last')) ?? app.now(),
    filter: filter ? parseFilter(filter) : undefined,
  };
}
