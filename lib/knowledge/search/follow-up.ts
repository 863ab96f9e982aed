import type { Features } from '../../common/index.ts';
import { CONTINUES, REFERS_BACK, REPLIES } from '../../language/english/references.ts';
import { followUpCuesIn, isEnglishTag, isSameLanguage, splitWords, termsIn } from '../../language/index.ts';
import type { RelevanceModels } from '../../models/index.ts';
import { textsOf } from './conversation.ts';
import { type ByProbe, nearness, type Retrieval, type Retrieved } from './retrieve.ts';

/** The one test of whether the conversation counts. Below it, a message is answered as in a fresh chat. */
export const followsUp = (probability: number): boolean => probability >= 0.5;

export function withoutConversation(retrieval: Retrieval): Retrieval {
  const alone = ([score]: ByProbe): ByProbe => [score, score, score];
  const candidates = retrieval.candidates.map((found) => ({
    ...found,
    closeness: alone(found.closeness),
    bm25: alone(found.bm25),
  }));
  return { ...retrieval, history: [], candidates };
}

/** Near 1 for the document that the conversation has been about, and near 0 for the rest. */
export function topicOfEachDocument(candidates: Retrieved[]): Map<string, number> {
  const fromConversation = ({ bm25 }: Retrieved): number => Math.max(0, bm25[2] - bm25[0]);
  const best = Math.max(...candidates.map(fromConversation), 1e-6);
  const byDocument = Map.groupBy(candidates, ({ passage }) => passage.documentId);
  return new Map([...byDocument].map(([id, found]) => [id, (Math.max(...found.map(fromConversation)) / best) ** 3]));
}

/** How much better the message, read alone, is answered on another page than on the conversation's. */
function betterElsewhere({ candidates, fullMatch }: Retrieval): number {
  const topics = topicOfEachDocument(candidates);
  const best = (some: Retrieved[]): number => Math.max(0, ...some.map((found) => nearness(found, fullMatch, 0)));
  return best(candidates) - best(candidates.filter(({ passage }) => topics.get(passage.documentId)! > 0.9));
}

/** Signs that a message leans on the turns before it, rather than changing the subject. */
export async function followUpFeatures(relevance: RelevanceModels, retrieval: Retrieval): Promise<Features> {
  const { question, history, candidates, fullMatch, statistics, language } = retrieval;
  const termsOf = (text: string): string[] => termsIn(language, text);
  const lastAsked = textsOf(history, 'user').at(-1) ?? '';
  // The earlier part of one message has had no reply yet.
  const lastReply = textsOf(history, 'assistant').at(-1) ?? lastAsked;
  const [toAsked, toReply] = await relevance.align(splitWords(question), [lastAsked, lastReply]);
  const terms = new Set(termsOf(question));
  const cues = followUpCuesIn(language) ?? { continues: CONTINUES, refersBack: REFERS_BACK };
  const pronounAt = question.search(cues.refersBack);
  // Documents in another language lack nearly all the words of any message.
  const canKnow =
    retrieval.judge !== 'multilingual' || candidates.some(({ passage }) => isSameLanguage(passage.language, language));
  const conversation = new Set(history.flatMap(({ text }) => termsOf(text)));
  return {
    continues: cues.continues.test(question),
    // A pronoun after words of the message's own most likely stands for one of them.
    refersBack: pronounAt < 0 ? 0 : 1 / (1 + termsOf(question.slice(0, pronounAt)).length),
    replies: isEnglishTag(language) && REPLIES.test(question),
    wasAsked: lastReply !== lastAsked && /[?？؟]\s*$/.test(lastReply),
    terms: Math.log(1 + terms.size),
    repeatsTerms: terms.intersection(conversation).size / (terms.size + 1),
    unknownTerms: [...terms].filter((term) => canKnow && !statistics.counts[term]).length / (terms.size + 1),
    likeAsked: toAsked!.cosine,
    likeReply: toReply!.cosine,
    keywordsAlone: Math.max(0, ...candidates.map(({ bm25 }) => bm25[0])) / (fullMatch + 1),
    betterElsewhere: betterElsewhere(retrieval),
  };
}
