import type { FamilyMember } from '../../../db/queries/drafts.ts';
import { type Answer, type AnswerContext, ask } from '../../answer/index.ts';
import { search, type Turn } from '../../knowledge/index.ts';

export interface Asked {
  question: string;
  history?: Turn[];
}

/** The documents as they will be without a draft and with it. */
export interface Rehearsal {
  before(asked: Asked): Promise<Answer>;
  after(asked: Asked): Promise<Answer>;
  /** The best place that the document has in a quick search, as it is or as drafted. Infinity when it is far off. */
  placeFor(asked: Asked): Promise<number>;
  /** The part that an answer rests on, if the draft removes that part. */
  removedSourceOf(answer: Answer): string | undefined;
}

interface Staging {
  family: FamilyMember[];
  removed: FamilyMember[];
  /** Whether it is for staff only, with the draft and without. */
  staysHidden: boolean;
  asOf: Date;
  signal?: AbortSignal;
}

const NEAR_PASSAGES = 10;

export function rehearse(app: AnswerContext, { family, removed, staysHidden, asOf, signal }: Staging): Rehearsal {
  const draftIds = family.flatMap(({ draftId }) => draftId ?? []);
  const own = new Set(family.map(({ documentId }) => documentId));
  const removedIds = new Set(removed.map(({ documentId }) => documentId));
  const isLive = family.some((member) => member.isLive);

  // Quoted, so that a chat model's varying wording is no change and nothing is spent.
  const answer = async ({ question, history }: Asked, drafts: string[]): Promise<Answer> =>
    (await ask(app, { question, history, drafts, asOf, signal, provider: 'quote', unrecorded: true })).answer;

  async function place({ question, history = [] }: Asked, drafts: string[]): Promise<number> {
    const scope = { asOf, audience: 'customer', drafts } as const;
    const { hits } = await search(app, { question, history, scope, limit: NEAR_PASSAGES, rerank: false, signal });
    const index = hits.findIndex(({ passage }) => own.has(passage.documentId));
    return index < 0 ? Infinity : index;
  }

  return {
    before: (asked) => answer(asked, []),
    after: (asked) => answer(asked, draftIds),
    async placeFor(asked) {
      if (staysHidden) return Infinity;
      const drafted = await place(asked, draftIds);
      return drafted === 0 || !isLive ? drafted : Math.min(drafted, await place(asked, []));
    },
    removedSourceOf: ({ sources }) => sources.find(({ documentId }) => removedIds.has(documentId))?.source,
  };
}
