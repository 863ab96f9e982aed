import {
  type ConversationSummary,
  listConversationLanguages,
  listPlaces,
  type Place,
  type Selection,
  summariseConversations,
} from '../../../db/queries/conversation-list.ts';
import { FootnoteError } from '../../common/index.ts';
import { baseLanguage, languageTag } from '../../language/index.ts';
import { isUuid, type PlatformContext, readInstant } from '../../platform/index.ts';

/** A selection as a caller writes it. A date alone is that whole day in the company's time zone. */
export type Selected = Omit<Selection, 'from' | 'until'> & { from?: string; to?: string };

export async function readSelection(app: PlatformContext, { from, to, ...rest }: Selected): Promise<Selection> {
  const dates = {
    from: await readInstant(app, 'from', from, 'first'),
    until: await readInstant(app, 'to', to, 'after'),
  };
  if (dates.from && dates.until && dates.until <= dates.from)
    throw new FootnoteError('invalid_request', 'The last day (to) must not be before the first (from).');
  return { ...rest, ...dates, language: languageTag(rest.language) };
}

export async function conversationLanguages(app: PlatformContext): Promise<string[]> {
  return [...new Set((await listConversationLanguages(app.db)).map(baseLanguage))];
}

function placeAt(cursor: string): Place {
  const [, microseconds, id = ''] = /^(\d{1,17})_(.+)$/.exec(cursor) ?? [];
  if (microseconds && isUuid(id)) return { microseconds, id };
  throw new FootnoteError('invalid_request', 'cursor is not valid. Pass the `next` of the previous page unchanged.');
}

export async function pageOfConversations(
  app: PlatformContext,
  { limit, cursor, ...selected }: Selected & { limit: number; cursor?: string },
): Promise<{ conversations: ConversationSummary[]; next: string | null }> {
  const after = cursor ? placeAt(cursor) : undefined;
  const places = await listPlaces(app.db, await readSelection(app, selected), limit + 1, after);
  const shown = places.slice(0, limit);
  const last = places.length > limit ? shown.at(-1) : undefined;
  return {
    conversations: await summariseConversations(
      app.db,
      shown.map(({ id }) => id),
    ),
    next: last ? `${last.microseconds}_${last.id}` : null,
  };
}
