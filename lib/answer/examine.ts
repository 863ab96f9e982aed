import type { Passage, Scope } from '../../db/queries/search.ts';
import type { Footnote } from '../app/footnote.ts';
import { sigmoid } from '../calibration/linear.ts';
import type { Turn } from '../search/conversation.ts';
import { joinNeighbours } from '../search/join-neighbours.ts';
import type { Ranked } from '../search/rank.ts';
import { search } from '../search/search.ts';
import { termsOf } from '../text/terms.ts';
import { toSource } from './cited-text.ts';
import { decide, type Decision, NOTHING_FOUND } from './decide.ts';
import { chooseUnits } from './quote/choose.ts';
import { type Unit, unitsOf } from './quote/units.ts';
import { type WeighedUnit, weighUnits } from './quote/weigh-units.ts';
import { type AnswerRecord, type PassageRecord, timed } from './record.ts';

export interface Inquiry {
  question: string;
  history: Turn[];
  scope: Scope;
  maxQuoteLength: number;
  record: AnswerRecord;
  signal?: AbortSignal;
}

export interface Finding extends Decision {
  hits: Ranked[];
  /** What a composer may use. The one that the quote comes from is first. */
  passages: Passage[];
  quoted: Unit[];
}

/** Searches for one question, picks the quote, and decides whether it answers. */
export async function examine(app: Footnote, inquiry: Inquiry): Promise<Finding> {
  const { record, maxQuoteLength, ...request } = inquiry;
  const { TOP_K: limit, SIMILARITY_THRESHOLD: floor } = app.config;
  const found = await timed(app, record, 'search', () => search(app, { ...request, limit, floor }));
  inquiry.signal?.throwIfAborted();

  const finding = await timed(app, record, 'decide', async (): Promise<Finding> => {
    const { hits } = found;
    const weighing = await weighUnits(app, found);
    if (weighing.units.length === 0 || termsOf(weighing.standalone).length === 0)
      return { ...NOTHING_FOUND, hits, passages: [], quoted: [] };
    const decision = await decide(app, found, weighing, chooseUnits(weighing, maxQuoteLength), record.strictness);
    if (!decision.canWrite) return { ...decision, hits, passages: [], quoted: [] };

    const passages = await withNeighbours(app, [weighing.units[0]!.hit, ...hits]);
    const units = relocate(weighing.units, passages);
    return { ...decision, hits, passages, quoted: chooseUnits({ ...weighing, units }, maxQuoteLength) };
  });

  const { confidence, readerConfidence, canQuote } = finding;
  const passages = found.hits.map(toPassageRecord);
  record.embeddingModel = found.retrieval.embeddingModel;
  record.parts.push({
    query: found.retrieval.question,
    followUp: found.followUp,
    confidence,
    readerConfidence,
    covered: canQuote,
    ...(found.retrieval.keywordsOnly && { keywordsOnly: true }),
    passages,
  });
  return finding;
}

const holds = (joined: Passage, chunk: Passage): boolean =>
  joined.revisionId === chunk.revisionId && joined.section === chunk.section && joined.text.includes(chunk.text);

async function withNeighbours(app: Footnote, hits: Ranked[]): Promise<Passage[]> {
  const passages: Passage[] = [];
  for (const { passage } of hits) {
    if (!passages.some((joined) => holds(joined, passage))) passages.push(await joinNeighbours(app.db, passage));
  }
  return passages;
}

/** Finds each weighed unit again in its joined passage, where the rest of its list or thought is. */
function relocate(weighed: WeighedUnit[], passages: Passage[]): WeighedUnit[] {
  const unitsByPassage = new Map(passages.map((passage) => [passage, unitsOf(passage)]));
  return weighed.map((entry) => {
    const joined = passages.find((passage) => holds(passage, entry.unit.passage))!;
    const start = joined.text.indexOf(entry.unit.passage.text) + entry.unit.start;
    return { ...entry, unit: unitsByPassage.get(joined)!.find((unit) => unit.start === start) ?? entry.unit };
  });
}

function toPassageRecord({ passage, logit, cosine, bm25, rerankScore }: Ranked): PassageRecord {
  const { documentId, source, revision, heading, text } = toSource(passage);
  const scores = { score: sigmoid(logit), cosine, bm25: bm25[0], rerankScore: rerankScore ?? null };
  return { documentId, source, revision, position: passage.position, heading, text, ...scores };
}
