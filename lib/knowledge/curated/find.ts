import {
  type CuratedWording,
  getCuratedPassage,
  hasCuratedAnswers,
  listNearestWordings,
  listWordingsOf,
} from '../../../db/queries/curated.ts';
import type { Passage, Scope } from '../../../db/queries/search.ts';
import { dot } from '../../common/index.ts';
import type { SearchContext } from '../context.ts';
import { SAME_QUESTION, sameQuestionScores, WORTH_COMPARING } from '../questions/same-question.ts';
import { wordingKeyOf } from '../questions/wording-key.ts';
import { closenessTo, type Embedded, narrownessOf } from './closeness.ts';
import { departureFrom } from './departure.ts';
import { areDocumentsNearer } from './documents-nearer.ts';

export interface CuratedMatch {
  /** Its text is the answer word for word, and its title the question. */
  passage: Passage;
  score: number;
  savedAt: Date;
}

type Listed = Embedded & { revisionId: string };
type Scored = { revisionId: string; score: number };

/** Room for all the wordings of one answer and as many of its rivals'. The work after the query stops growing here. */
const NEIGHBOURHOOD = 60;
/** The nearest wordings, which are also compared with the question one by one. */
const SHORTLIST = 5;
/** So few wordings cannot show what an answer covers. Its question counts as one. */
const FEW_WORDINGS = 2;

/** The closeness that an answer needs, before the two additions below. */
const CLOSE_ENOUGH = 0.32;
/** Added for each unit of the runner-up's closeness: a question that is near two answers may be after neither. */
const PER_RIVAL = 0.15;
/** Added for each unit of narrowness: wordings that are all alike promise less about a question that is not. */
const PER_NARROWNESS = 0.15;
/** Fewer wordings are alike whatever the answer covers, and a third wording must not cost an answer its paraphrases. */
const NARROWNESS_FROM = 5;

/** The spread of about five paraphrases of one question. Up to it, wordings show no more than one of them would. */
const NARROW_SPREAD = 1.4;
/** Below this same-question score the two are plainly different, however widely the wordings spread. */
const LEAST_SCORE = 0.04;

/** The answer that staff wrote for this question, in these or other words. */
export async function findCuratedAnswer(
  app: SearchContext,
  question: string,
  scope: Scope,
): Promise<CuratedMatch | undefined> {
  if (!(await hasCuratedAnswers(app.db))) return undefined;
  const asked = { text: question, vector: (await app.relevance.embed([question], 'question'))[0]! };
  const rows = await listNearestWordings(app.db, {
    wordingKey: wordingKeyOf(question),
    vector: asked.vector,
    unknownCosine: WORTH_COMPARING,
    scope,
    limit: NEIGHBOURHOOD,
  });
  const nearest = await withVectors(app, rows);
  const pairs = await scoreShortlist(app, asked, nearest);
  if (pairs.length === 0) return undefined;
  const match = (await byOneWording(app, pairs[0]!)) ?? (await byAllWordings(app, asked, nearest, pairs, scope));
  if (!match) return undefined;
  const found = await getCuratedPassage(app.db, match.revisionId);
  return found && { ...found, score: match.score };
}

/** A revision that was written as a document, and not as an answer, has wordings with no stored vector. */
function withVectors({ relevance }: SearchContext, rows: CuratedWording[]): Promise<Listed[]> {
  return Promise.all(
    rows.map(async ({ revisionId, wording, vector }) => ({
      revisionId,
      text: wording,
      vector: vector ?? (await relevance.embed([wording], 'question'))[0]!,
    })),
  );
}

/** Best first. */
async function scoreShortlist({ relevance }: SearchContext, asked: Embedded, nearest: Listed[]): Promise<Scored[]> {
  const shortlist = nearest.filter(({ vector }) => dot(vector, asked.vector) >= WORTH_COMPARING).slice(0, SHORTLIST);
  const texts = shortlist.map(({ text }) => text);
  const scores = await sameQuestionScores(relevance, asked.text, texts);
  return shortlist
    .map(({ revisionId }, index) => ({ revisionId, score: scores[index]! }))
    .toSorted((a, b) => b.score - a.score);
}

/** The sum of the wordings' squared distances from their mean. It grows with their number and their variety. */
const spreadOf = (wordings: Embedded[]): number => wordings.length * (1 - narrownessOf(wordings));

/** The more ground an answer's wordings cover together, the less any one of them has to match. */
const leastScoreFor = (wordings: Embedded[]): number =>
  Math.max(LEAST_SCORE, SAME_QUESTION / Math.max(1, spreadOf(wordings) / NARROW_SPREAD) ** 2);

/** A listed wording gets its answer, and so does a paraphrase when the answer has too few wordings to compete by closeness. */
async function byOneWording(app: SearchContext, best: Scored): Promise<Scored | undefined> {
  if (best.score === 1) return best;
  if (best.score < SAME_QUESTION) return undefined;
  return (await listWordingsOf(app.db, best.revisionId)).length <= FEW_WORDINGS ? best : undefined;
}

/** The answer whose wordings together come closest, unless something speaks against it. */
async function byAllWordings(
  app: SearchContext,
  asked: Embedded,
  nearest: Listed[],
  pairs: Scored[],
  scope: Scope,
): Promise<Scored | undefined> {
  const answers = [...Map.groupBy(nearest, ({ revisionId }) => revisionId).values()];
  const [leader, rival] = closenessTo(asked, answers)
    .map((score, index) => ({ revisionId: answers[index]![0]!.revisionId, score }))
    .toSorted((a, b) => b.score - a.score) as [Scored, Scored?];
  const wordings = await withVectors(app, await listWordingsOf(app.db, leader.revisionId));
  // It may have been deleted a moment ago.
  if (wordings.length === 0) return undefined;
  const narrowness = wordings.length >= NARROWNESS_FROM ? narrownessOf(wordings) : 0;
  if (leader.score < CLOSE_ENOUGH + PER_RIVAL * (rival?.score ?? 0) + PER_NARROWNESS * narrowness) return undefined;

  const byNearness = wordings.toSorted((a, b) => dot(b.vector, asked.vector) - dot(a.vector, asked.vector));
  const departure = departureFrom(
    asked.text,
    wordings[0]!.text,
    byNearness.map(({ text }) => text),
  );
  if (departure === 'plain') return undefined;
  const pairScore = pairs.find(({ revisionId }) => revisionId === leader.revisionId)?.score ?? 0;
  if (pairScore >= SAME_QUESTION) return leader;
  if (departure || pairScore < leastScoreFor(wordings)) return undefined;
  // A handful of answers are each other's only rivals, so the documents get a say before a loose match wins.
  return (await areDocumentsNearer(app, asked, byNearness[0]!, scope)) ? undefined : leader;
}
