import { FootnoteError } from '@/lib/common/errors.ts';
import { route } from '@/lib/api/http/route.ts';
import { openAiErrors } from '@/lib/api/openai/errors.ts';
import { MODEL, modelReply } from '@/lib/api/openai/model.ts';

export const GET = route(
  { summary: 'Read the model', access: 'ask', reply: modelReply, errors: openAiErrors },
  async ({ params }) => {
    if (params.model !== MODEL.id) throw new FootnoteError('not_found', `There is no such model. Use ${MODEL.id}.`);
    return MODEL;
  },
);
