import { FootnoteError } from '@/lib/errors.ts';
import { route } from '@/lib/http/route.ts';
import { openAiErrors } from '@/lib/openai-protocol/errors.ts';
import { MODEL, modelReply } from '@/lib/openai-protocol/model.ts';

export const GET = route(
  { summary: 'Read the model', access: 'ask', reply: modelReply, errors: openAiErrors },
  async ({ params }) => {
    if (params.model !== MODEL.id) throw new FootnoteError('not_found', `There is no such model. Use ${MODEL.id}.`);
    return MODEL;
  },
);
