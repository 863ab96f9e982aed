import type { HiddenContent } from '../../../db/schema/documents.ts';
import { HIDDEN_NAMES, truncate } from '../../common/index.ts';

const PLACES_NAMED = 3;

function describe({ kind, items }: HiddenContent): string {
  const places = [...new Set(items.map(({ place }) => truncate(place, 100)).filter(Boolean))];
  const named = [...places.slice(0, PLACES_NAMED), ...(places.length > PLACES_NAMED ? ['and more'] : [])];
  return HIDDEN_NAMES[kind] + (named.length > 0 ? ` (${named.join('; ')})` : '');
}

/** Says where hidden content is, and never what it says: a warning travels further than a document's page. */
export function hiddenWarnings(found: HiddenContent[]): string[] {
  const { left = [], kept = [] } = Object.groupBy(found, ({ included }) => (included ? 'kept' : 'left'));
  const list = (some: HiddenContent[]): string => some.map(describe).join(', ');
  return [
    left.length > 0 && `Left out of answers: ${list(left)}. To use any of it, choose Include on the document's page.`,
    kept.length > 0 && `Included by choice, so customers can be told it: ${list(kept)}.`,
  ].filter((warning) => warning !== false);
}
