import { z } from 'zod';
import { checkResultReply, route } from '@/lib/api/index.ts';
import { may } from '@/lib/platform/index.ts';
import { previewDraft } from '@/lib/quality/index.ts';

const complete = z.boolean().describe('False when a limit left something unchecked.');

const previewReply = z.object({
  revision: z.int(),
  asOf: z.date(),
  changedAnswers: z.array(
    z.object({
      question: z.string(),
      before: z.string(),
      after: z.string(),
      follows: z.string().nullable().describe('For a follow-up, the question before it.'),
      timesAsked: z.int(),
    }),
  ),
  failedChecks: z.array(checkResultReply.extend({ alreadyFailing: z.boolean() })),
  conflicts: z.array(
    z.object({
      source: z.string(),
      text: z.string(),
      heading: z.string(),
      values: z.array(z.string()).describe('The figures that differ, as written in `text`.'),
      otherDocumentId: z.string(),
      otherSource: z.string(),
      otherText: z.string(),
      otherHeading: z.string(),
      otherValues: z.array(z.string()),
    }),
  ),
  removedParts: z.array(z.string()),
  coverage: z.object({
    questions: z.object({ recent: z.int(), screened: z.int(), affected: z.int(), compared: z.int(), complete }),
    checks: z.object({ saved: z.int(), run: z.int(), complete }),
    statements: z.object({ compared: z.int(), complete }),
  }),
  complete,
});

export const GET = route(
  {
    summary: 'Preview what a draft would change',
    description: "Customers' questions are compared only for a caller who also has conversations:read.",
    access: 'documents:read',
    reply: previewReply,
  },
  ({ app, id, request, caller }) =>
    previewDraft(app, id, { signal: request.signal, hideQuestions: !may(caller, 'conversations:read') }),
);
