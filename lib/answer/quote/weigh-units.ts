import { type Features, mean, softmax, sum, weigh } from '../../common/index.ts';
import {
  labelOf,
  modelsFor,
  type Ranked,
  rarity,
  type Retrieval,
  type SearchContext,
  textsOf,
  withContext,
} from '../../knowledge/index.ts';
import { DENIES_OR_LIMITS } from '../../language/english/negation.ts';
import { type QuestionForm, questionForm } from '../../language/english/question-form.ts';
import { codesOf, isEnglishTag, splitWords, termsIn, valueAskedIn } from '../../language/index.ts';
import type { Alignment } from '../../models/index.ts';
import type { Unit } from '../passages/units.ts';
import type { Candidates } from './candidates.ts';
import { withoutAddresses } from './links.ts';
import { withSentenceScores } from './sentence-scores.ts';

/** A word of the question that carries its subject. */
export interface AskedWord {
  text: string;
  terms: string[];
  /** Its place among all the words that were aligned. */
  place: number;
  rarity: number;
  /** False for a word of an earlier turn. */
  isOwn: boolean;
  /** Whether it is in a sentence that asks, and not in the story before it. */
  inFocus: boolean;
}

export interface WeighedUnit {
  unit: Unit;
  hit: Ranked;
  /** The probability that this unit, among those weighed, is the one that answers. */
  share: number;
  features: Features;
  /** How nearly each word is met in the unit or its label, from 0 to 1, according to each encoder. */
  matches: { small: number[]; large: number[] };
}

export interface Weighing {
  form: QuestionForm;
  /** The question with as much of the conversation as it needs. */
  standalone: string;
  words: AskedWord[];
  /** Best first. */
  units: WeighedUnit[];
}

/** What is being asked comes last in a long message. */
const MAX_WORDS = 120;

function askedWords({ question, language, statistics }: Retrieval, form: QuestionForm, aligned: string[]): AskedWord[] {
  const firstOwn = aligned.length - splitWords(question).length;
  const focus = new Set(termsIn(language, form.focus));
  return aligned.flatMap((text, place) => {
    const terms = termsIn(language, text);
    if (terms.length === 0) return [];
    const isOwn = place >= firstOwn;
    const rarest = Math.max(...terms.map((term) => rarity(statistics, term)));
    return [
      { text, terms, place, isOwn, rarity: rarest + 0.3, inFocus: isOwn && terms.some((term) => focus.has(term)) },
    ];
  });
}

/** The mean of a measure over some words, in which rare words count for more. */
const overWords = (words: AskedWord[], measure: (word: AskedWord) => number): number =>
  sum(words.map((word) => word.rarity * measure(word))) / (sum(words.map((word) => word.rarity)) || 1);

const bestOf = (alignments: Alignment[]): number[] =>
  alignments[0]!.wordMatches.map((_, place) => Math.max(...alignments.map(({ wordMatches }) => wordMatches[place]!)));

/** Finds the sentences, rows and steps of the candidates that are likeliest to answer. */
export async function weighUnits(app: SearchContext, retrieval: Retrieval, found: Candidates): Promise<Weighing> {
  const { question, language, history } = retrieval;
  const { relevance, calibration } = await modelsFor(app, retrieval);
  const { candidates, inScope } = found;
  const inEnglish = questionForm(question, textsOf(history, 'user').at(-1));
  const form = isEnglishTag(language) ? inEnglish : { ...inEnglish, wantedValue: valueAskedIn(language, question) };
  const standalone = withContext(question, history, language);
  const aligned = splitWords(standalone)
    .slice(-MAX_WORDS)
    .map((word) => word.replace(/^[^\p{L}\p{N}\p{M}_]+|[^\p{L}\p{N}\p{M}_]+$/gu, '') || word);
  const words = askedWords(retrieval, form, aligned);
  const [own, earlier, focus] = [
    words.filter(({ isOwn }) => isOwn),
    words.filter(({ isOwn }) => !isOwn),
    words.filter(({ inFocus }) => inFocus),
  ];
  const alignments = await relevance.alignParts(
    aligned,
    candidates.map(({ hit, units }) => [labelOf(hit.passage), ...units.map(({ text }) => withoutAddresses(text))]),
  );

  const codes = codesOf(standalone);
  const lastReply = textsOf(history, 'assistant').at(-1) ?? '';
  const hitShares = softmax(candidates.map(({ hit }) => hit.logit));
  const topRerank = Math.max(...candidates.map(({ hit }) => hit.rerankScore ?? -12));
  const weighed = candidates.flatMap(({ hit, units }, candidate) => {
    const documentShare = sum(
      hitShares.filter((_, other) => candidates[other]!.hit.passage.documentId === hit.passage.documentId),
    );
    return units.flatMap((unit, index) => {
      if (!inScope.has(unit)) return [];
      const features: Features = {};
      const matches = { small: [] as number[], large: [] as number[] };
      for (const encoder of ['small', 'large'] as const) {
        const parts = alignments[encoder]?.[candidate];
        if (!parts) continue;
        const [label, alone] = [parts[0]!, parts[index + 1]!];
        const [placed, inPassage] = [bestOf([label, alone]), bestOf(parts)];
        const met = (some: AskedWord[], by: number[]): number => overWords(some, ({ place }) => by[place]!);
        matches[encoder] = placed;
        Object.assign(features, {
          [`${encoder}Cosine`]: alone.cosine,
          [`${encoder}Label`]: label.cosine,
          [`${encoder}Alone`]: met(own, alone.wordMatches),
          [`${encoder}Placed`]: met(own, placed),
          [`${encoder}Focus`]: met(focus, placed),
          [`${encoder}Earlier`]: met(earlier, placed),
          [`${encoder}Worst`]: own.length > 0 ? Math.min(...own.map(({ place }) => placed[place]!)) : 0,
          [`${encoder}Passage`]: met(own, inPassage),
        });
      }
      const terms = new Set(termsIn(unit.passage.language, unit.text));
      Object.assign(features, {
        passage: hit.logit,
        rerank: (hit.rerankScore ?? -12) - topRerank,
        documentShare,
        alreadySaid: repeatsFigures(unit.text, lastReply),
        wordsSaid: terms.intersection(new Set(termsIn(unit.passage.language, lastReply))).size / (terms.size + 1),
        hasCode: codesOf(unit.text).some((code) => codes.includes(code)),
        givesValue: form.wantedValue?.test(unit.text) ?? false,
        hasFigure: /\d|@/.test(withoutAddresses(unit.text).replace(/^\d+\. /, '')),
        isRow: unit.kind === 'row',
        isStep: form.howTo && unit.kind === 'step',
        asks: /[?？؟]$/.test(unit.text),
        introduces: /[:：]$/.test(unit.text),
        negates: DENIES_OR_LIMITS.test(unit.text),
        opens: unit.previous?.kind === 'heading' || !unit.previous,
        length: Math.log(withoutAddresses(unit.text).length + 1),
      });
      return [{ hit, unit, features, matches }];
    });
  });
  const scored =
    retrieval.judge === 'multilingual' ? await withSentenceScores(relevance, standalone, words, weighed) : weighed;
  const shares = softmax(scored.map(({ features }) => weigh(calibration.quote, features)));
  const units = scored.map((unit, index) => ({ ...unit, share: shares[index]! })).sort((a, b) => b.share - a.share);
  return { form, standalone, words, units };
}

/** The share of a unit's figures that the last reply gave. A follow-up asks for something new. */
function repeatsFigures(text: string, reply: string): number {
  const said: string[] = reply.match(/\d[\d.,]*\d|\d/g) ?? [];
  return mean((text.match(/\d[\d.,]*\d|\d/g) ?? []).map((figure) => Number(said.includes(figure))));
}
