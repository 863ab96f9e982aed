import { z } from 'zod';

export const modelReply = z
  .object({ id: z.literal('footnote'), object: z.literal('model'), created: z.int(), owned_by: z.string() })
  .meta({ id: 'OpenAiModel' });

/** The protocol wants a date of creation, and this model has none. */
export const MODEL: z.infer<typeof modelReply> = { id: 'footnote', object: 'model', created: 0, owned_by: 'footnote' };
