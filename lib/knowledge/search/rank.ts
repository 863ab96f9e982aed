import type { Passage } from '../../../db/queries/search.ts';
import { type Features, weigh, type Weights } from '../../common/index.ts';
import { codesOf, isSameLanguage, termsIn } from '../../language/index.ts';
import type { RelevanceModels } from '../../models/index.ts';
import { textsOf, withContext } from './conversation.ts';
import { topicOfEachDocument } from './follow-up.ts';
import type { Retrieval, Retrieved } from './retrieve.ts';
import { searchTextOf } from './search-text.ts';

export interface Ranked extends Retrieved {
  /** The log-odds that the passage is the one wanted. */
  logit: number;
  features: Features;
  /** The cross-encoder's score, for the passages that it read. */
  rerankScore?: number;
}

/** The cross-encoder's time goes by length, so it reads more passages when they are short. */
const RERANKED = { passages: 12, characters: 5000 };
/** How much a point of its score counts beside the blend. The multilingual embedder is the weaker, so its reranker has more say. */
const RERANKER_SAY = { english: 0.35, keywords: 0.35, multilingual: 0.7 };
const SAME_TEXT_OVERLAP = 0.9;

const byLogit = (a: Ranked, b: Ranked): number => b.logit - a.logit;

/** Blends meaning and keywords. `followUp` is how far the conversation counts, and 0 for a new subject. */
export function fuse(retrieval: Retrieval, followUp: number, weights: Weights): Ranked[] {
  const { candidates, question, history, fullMatch, language } = retrieval;
  const codes = codesOf(question);
  const asked = termsIn(language, question);
  const phraseCount = Math.max(0, asked.length - 1);
  const said = new Set(termsIn(language, textsOf(history, 'assistant').at(-1) ?? ''));
  const topBm25 = [0, 1, 2].map((probe) => Math.max(...candidates.map(({ bm25 }) => bm25[probe]!), 1e-9));
  const topics = topicOfEachDocument(candidates);
  return candidates
    .map((candidate) => {
      const { passage, closeness, bm25 } = candidate;
      const text = searchTextOf(passage);
      const terms = termsIn(passage.language, text);
      const distinct = said.size > 0 ? new Set(terms) : said;
      const [keywords = 0, keywordsAsked = 0, keywordsConversation = 0] = bm25.map(
        (score, probe) => score / topBm25[probe]!,
      );
      const features = {
        cosine: closeness[0],
        keywords,
        keywordShare: bm25[0] / (fullMatch + 1),
        phrases: sharedPairs(asked, terms) / (phraseCount + 1),
        hasCode: codes.length > 0 && codesOf(text).some((code) => codes.includes(code)),
        depth: depthOf(passage),
        onTopic: followUp * topics.get(passage.documentId)!,
        cosineAsked: followUp * (closeness[1] - closeness[0]),
        cosineConversation: followUp * (closeness[2] - closeness[0]),
        keywordsAsked: followUp * (keywordsAsked - keywords),
        keywordsConversation: followUp * (keywordsConversation - keywords),
        alreadySaid: (followUp * said.intersection(distinct).size) / (distinct.size + 1),
        // Between two languages, meaning has to stand in for the keywords.
        ...(retrieval.judge === 'multilingual' && {
          cosineAcross: isSameLanguage(language, passage.language) ? 0 : closeness[0],
        }),
      };
      return { ...candidate, features, logit: weigh(weights, features) };
    })
    .sort(byLogit);
}

/** How many of the question's neighbouring terms are neighbours in the text too. */
const sharedPairs = (asked: string[], terms: string[]): number =>
  asked.slice(1).filter((second, at) => terms.some((term, index) => term === second && terms[index - 1] === asked[at]))
    .length;

/** Documents say their main things first. Capped, so that the end of a long one is not buried. */
const depthOf = ({ position }: Passage): number => Math.log1p(Math.min(position, 20));

/** Orders the leading passages again with the cross-encoder. */
export async function rerank(relevance: RelevanceModels, retrieval: Retrieval, fused: Ranked[]): Promise<Ranked[]> {
  const { judge, history, language } = retrieval;
  // The English one knows short searches, and does worse if given the conversation. The other has too much say to go without.
  const question = judge === 'multilingual' ? withContext(retrieval.question, history, language) : retrieval.question;
  const say = RERANKER_SAY[judge];
  let length = 0;
  const texts = fused
    .slice(0, RERANKED.passages)
    .map(({ passage }) => searchTextOf(passage))
    .filter((text) => (length += text.length) - text.length < RERANKED.characters);
  const scores = await relevance.rerank(question, texts);
  const moved = (hit: Ranked, score: number): number => hit.logit + say * (score - Math.max(...scores));
  const head = scores.map((score, index) => ({
    ...fused[index]!,
    logit: moved(fused[index]!, score),
    rerankScore: score,
  }));
  const rest = fused.slice(head.length).map((hit) => ({ ...hit, logit: moved(hit, Math.min(...scores)) }));
  return [...head.sort(byLogit), ...rest];
}

function nearlySameWords(words: Set<string>, other: Set<string>): boolean {
  const mostUnshared = words.size * (1 - SAME_TEXT_OVERLAP);
  if (Math.abs(other.size - words.size) > mostUnshared) return false;
  let unshared = 0;
  for (const word of words) if (!other.has(word) && ++unshared > mostUnshared + 1) return false;
  return words.size - unshared >= SAME_TEXT_OVERLAP * (other.size + unshared);
}

/** Separates passages that repeat a better one. Two that differ in any figure are never the same. */
export function setAsideRepeats(ranked: Ranked[]): { distinct: Ranked[]; repeats: Ranked[] } {
  const repeated = new Set<Ranked>();
  for (const alike of Map.groupBy(ranked, ({ passage }) => passage.text.match(/\d+/g)?.join()).values()) {
    if (alike.length === 1) continue;
    const earlier: Set<string>[] = [];
    for (const hit of alike) {
      const words = new Set(hit.passage.text.toLowerCase().match(/[\p{L}\p{N}]+/gu));
      if (earlier.some((other) => nearlySameWords(words, other))) repeated.add(hit);
      else earlier.push(words);
    }
  }
  return { distinct: ranked.filter((hit) => !repeated.has(hit)), repeats: ranked.filter((hit) => repeated.has(hit)) };
}
