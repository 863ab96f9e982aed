import { z } from 'zod';
import { priceSchema } from '../../../models/index.ts';

export const offeredModelsReply = z.object({
  models: z.array(z.object({ id: z.string(), price: priceSchema.nullable() })),
  suggested: z.string().nullable(),
});
