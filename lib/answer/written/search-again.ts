import { storable, truncate } from '../../common/index.ts';
import type { ChatModel, ChatPart } from '../../models/index.ts';

/** How `prompts/search-again.md` tells a model to open a reply that asks for a search. */
const MARK = 'SEARCH:';
const MAX_QUERY_LENGTH = 300;

/**
 * The model, with any reply that asks for a search taken out of its stream. A plain line, and not a tool
 * call, because many small servers have none.
 */
export function heedingSearch(model: ChatModel, onSearch: (query: string) => void): ChatModel {
  async function* stream(...request: Parameters<ChatModel['stream']>): AsyncGenerator<ChatPart> {
    let held: string | undefined = '';
    const opening = (text: string): string => text.replace(/^[\s*`"]+/, '');
    for await (const part of model.stream(...request)) {
      if (held === undefined) yield part;
      else if (part.type === 'text') {
        held += part.text;
        if (MARK.startsWith(opening(held).slice(0, MARK.length))) continue;
        yield { type: 'text', text: held };
        held = undefined;
      }
    }
    const query = opening(opening(held ?? '').slice(MARK.length)).split('\n')[0]!;
    if (held && opening(held).startsWith(MARK)) onSearch(truncate(storable(query), MAX_QUERY_LENGTH).trim());
  }
  return { name: model.name, promptRoom: () => model.promptRoom(), stream };
}
