import { MODEL, modelReply, openAiErrors, route } from '@/lib/api/index.ts';
import { FootnoteError } from '@/lib/common/index.ts';

export const GET = route(
  { summary: 'Read the model', access: 'ask', reply: modelReply, errors: openAiErrors },
  async ({ params }) => {
    if (params.model !== MODEL.id) throw new FootnoteError('not_found', `There is no such model. Use ${MODEL.id}.`);
    return MODEL;
  },
);
