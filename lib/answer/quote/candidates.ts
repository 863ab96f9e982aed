import type { Database } from '../../../db/types.ts';
import { type Ranked, type SearchResult, textsOf, withWholeThoughts } from '../../knowledge/index.ts';
import { isBareReply, type Unit, unitsOf } from '../passages/units.ts';
import { scopeTo } from './scope.ts';

/** A passage that a quote may come from. */
export interface Candidate {
  hit: Ranked;
  /** Those of the hit's own chunk. Each belongs to a passage that has the rest of its list or thought. */
  units: Unit[];
}

export interface Candidates {
  candidates: Candidate[];
  /** The units that are about what the customer named. */
  inScope: Set<Unit>;
  /** The name that was asked about, if the best passage is about others of its kind and none has it. */
  unmatchedName?: string;
}

/** Each costs a pass through both encoders, and the answer is seldom further down. */
const MAX_CANDIDATES = 8;

/** The leading passages, cut into units, without those that are about another product, plan or code. */
export async function findCandidates(
  db: Database,
  { hits: found, retrieval, taught }: SearchResult,
): Promise<Candidates> {
  const hits = taught ? found.slice(0, 1) : found;
  const passages = await withWholeThoughts(
    db,
    hits.map(({ passage }) => passage),
  );
  const unitsByPassage = new Map([...new Set(passages)].map((passage) => [passage, unitsOf(passage)]));
  const all = hits.map((hit, index): Candidate => {
    const start = passages[index]!.text.indexOf(hit.passage.text);
    const own = unitsByPassage
      .get(passages[index]!)!
      .filter((unit) => unit.start >= start && unit.start < start + hit.passage.text.length);
    return { hit, units: quotable(own) };
  });

  const units = all.flatMap((candidate) => candidate.units);
  const scope = scopeTo(taught ? [] : [...textsOf(retrieval.history, 'user'), retrieval.question], units);
  const inScope = new Set(units.filter((unit) => !scope.missedBy(unit)));
  const candidates = all.filter((candidate) => candidate.units.some((unit) => inScope.has(unit)));
  const missed = all[0]?.units.map(scope.missedBy).find(Boolean);
  const isMatched = [...inScope].some(scope.names);
  return { candidates: candidates.slice(0, MAX_CANDIDATES), inScope, unmatchedName: isMatched ? undefined : missed };
}

/** Headings answer only where a passage has nothing else, and "Yes." only where nothing follows it. */
function quotable(units: Unit[]): Unit[] {
  const body = units.filter((unit) => unit.kind !== 'heading' && !(isBareReply(unit) && unit.next?.span === unit.span));
  return body.length > 0 ? body : units;
}
