import { z } from 'zod';
import { route } from '@/lib/api/index.ts';
import { apiDocument } from './document.ts';

export const GET = route(
  {
    summary: 'Describe the API',
    access: 'open',
    reply: z.object({ openapi: z.string() }).describe('An OpenAPI 3.1 document.'),
  },
  apiDocument,
);
