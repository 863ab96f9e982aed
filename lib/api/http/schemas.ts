import { z } from 'zod';
import { MAX_QUESTION_LENGTH } from '../../common/index.ts';
import { turnSchema } from '../../knowledge/index.ts';

export const questionText = z
  .string()
  .trim()
  .refine((text) => /[^\p{White_Space}\p{Cf}\p{Cc}]/u.test(text), 'must not be empty')
  .refine(
    (text) => [...text.slice(0, 2 * MAX_QUESTION_LENGTH + 1)].length <= MAX_QUESTION_LENGTH,
    'must be at most 4,000 characters',
  )
  .meta({ minLength: 1, maxLength: MAX_QUESTION_LENGTH });

export const history = z.array(turnSchema).max(200, 'may hold at most 200 turns');

export const count = (max: number) => {
  const error = `must be a whole number from 1 to ${max}`;
  return z.coerce.number({ error }).int({ error }).min(1, { error }).max(max, { error });
};

export const revisionNumber = count(1_000_000).optional();

/** A boolean in JSON, or its spelling in a query or a form. */
export const flag = z.union([z.boolean(), z.stringbool()], { error: 'must be true or false' });

/** What a document can be sent with. */
export const documentFields = {
  metadata: z
    .record(z.string(), z.unknown(), { error: 'must be a JSON object' })
    .refine((metadata) => JSON.stringify(metadata).length <= 65_536, 'must be at most 64 KB')
    .optional(),
  visibility: z.enum(['public', 'internal'], { error: 'must be public or internal' }).optional(),
  effectiveFrom: z.string().optional(),
  effectiveUntil: z.string().optional(),
  draft: flag.optional(),
};
