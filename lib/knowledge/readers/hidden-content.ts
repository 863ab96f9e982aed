import type { HiddenContent, HiddenKind } from '../../../db/schema/documents.ts';
import { storable, truncate } from '../../common/index.ts';

/** Enough to decide by. The original file has the rest. */
const KEPT = { items: 200, characters: 2000 };

/** The one gate for what a file holds and its reader does not see. */
export class Hidden {
  readonly #include: HiddenKind[];
  readonly #found = new Map<HiddenKind, HiddenContent>();

  /** `found` is what an earlier stage of reading the same file has noted. */
  constructor(include: HiddenKind[] = [], found: HiddenContent[] = []) {
    this.#include = include;
    for (const content of found) this.#found.set(content.kind, content);
  }

  /** Notes it for staff, and says whether they chose to keep its kind. `place` is such as `Slide 4`. */
  admits(kind: HiddenKind, text: string, place = ''): boolean {
    const included = this.#include.includes(kind);
    if (!text.trim()) return included;
    const found = this.#found.get(kind) ?? { kind, included, count: 0, items: [] };
    if (found.count++ < KEPT.items)
      found.items.push({ place: storable(place), text: storable(truncate(text.trim(), KEPT.characters)) });
    this.#found.set(kind, found);
    return included;
  }

  get found(): HiddenContent[] {
    return [...this.#found.values()];
  }
}
