import type { Footnote } from '../../app/footnote.ts';
import { type Features, softmax, weigh } from '../../calibration/linear.ts';
import { mean, sum } from '../../numbers.ts';
import { textsOf, withContext } from '../../search/conversation.ts';
import type { Ranked } from '../../search/rank.ts';
import type { SearchResult } from '../../search/search.ts';
import { rarity } from '../../search/wanted-terms.ts';
import { codesOf, termsOf } from '../../text/terms.ts';
import { type QuestionForm, questionForm } from '../question-form.ts';
import { inItsPlace, isBareReply, leansBack, type Unit, unitsOf } from './units.ts';

export interface WeighedUnit {
  unit: Unit;
  hit: Ranked;
  /** The probability that this unit, among those weighed, is the one that answers. */
  share: number;
  features: Features;
  rerankScore: number;
  focusScore: number;
  cosine: number;
  /** How nearly each of `Weighing.words` is met in the unit, from 0 to 1. */
  wordMatches: number[];
}

export interface Weighing {
  form: QuestionForm;
  /** The question with as much of the conversation as it needs. */
  standalone: string;
  /** The words of the question that carry its subject. */
  words: string[];
  /** Best first. */
  units: WeighedUnit[];
}

const MAX_PASSAGES = 5;
const MAX_UNITS = 18;
/** A passage this far behind the best, in log-odds, is not read. */
const PASSAGE_REACH = 5;

/** Finds the sentences, rows and steps of the best passages that are likeliest to answer. */
export async function weighUnits(app: Footnote, { retrieval, followUp, hits }: SearchResult): Promise<Weighing> {
  const { question, history, statistics } = retrieval;
  const form = questionForm(question, followUp > 0.5 ? textsOf(history, 'user').at(-1) : undefined);
  const standalone = followUp > 0.5 ? withContext(question, history) : question;
  const shareOf = (terms: string[], text: string): number => {
    const present = new Set(termsOf(text));
    const weights = [...new Set(terms)].map((term) => [rarity(statistics, term), present.has(term)] as const);
    return sum(weights.map(([weight, found]) => (found ? weight : 0))) / (sum(weights.map(([weight]) => weight)) || 1);
  };
  const [ownTerms, allTerms] = [termsOf(question), termsOf(standalone)];

  const candidates = hits
    .slice(0, MAX_PASSAGES)
    .filter(({ logit }) => logit > hits[0]!.logit - PASSAGE_REACH)
    .flatMap((hit) => quotable(unitsOf(hit.passage)).map((unit) => ({ hit, unit, text: inItsPlace(unit) })))
    .map((candidate) => ({ ...candidate, promise: candidate.hit.logit + 4 * shareOf(allTerms, candidate.text) }))
    .sort((a, b) => b.promise - a.promise)
    .slice(0, MAX_UNITS);
  const texts = candidates.map(({ text }) => text);

  const allWords = standalone.split(/\s+/);
  const firstOwn = allWords.length - question.split(/\s+/).length;
  const subject = [...allWords.keys()].filter((index) => index >= firstOwn && termsOf(allWords[index]!).length > 0);
  const bare = allWords.map((word) => word.replace(/^\W+|\W+$/g, '') || word);
  const [whole, alignments] = await Promise.all([app.judge.rerank(standalone, texts), app.judge.align(bare, texts)]);
  const focused = form.focus === standalone ? whole : await app.judge.rerank(form.focus, texts);

  const headingOf = ({ passage }: Unit): string => passage.headingPath.at(-1) ?? passage.title;
  const headings = [...new Set(candidates.map(({ unit }) => headingOf(unit)))];
  const toHeadings = await app.judge.align(bare, headings);

  const codes = codesOf(standalone);
  const lastReply = history.at(-1)?.text ?? '';
  const weighed = candidates.map(({ hit, unit, text }, index) => {
    const { cosine, wordMatches: allMatches } = alignments[index]!;
    const wordMatches = subject.map((position) => allMatches[position]!);
    const isFollowUp = standalone !== question;
    const features = {
      passage: hit.logit,
      whole: isFollowUp ? 0 : whole[index]!,
      wholeInFollowUp: isFollowUp ? whole[index]! : 0,
      focus: isFollowUp ? 0 : focused[index]!,
      focusInFollowUp: isFollowUp ? focused[index]! : 0,
      cosine,
      wordMatch: mean(wordMatches),
      ownTerms: shareOf(ownTerms, unit.text),
      placedTerms: shareOf(ownTerms, text),
      contextTerms: isFollowUp ? shareOf(allTerms, text) : 0,
      alreadySaid: isFollowUp ? repeatsFigures(unit.text, lastReply) : 0,
      hasCode: codesOf(text).some((code) => codes.includes(code)),
      givesValue: form.wantedValue?.test(unit.text) ?? false,
      hasFigure: /\d|@/.test(unit.text.replace(/^\d+\. /, '')),
      isRow: unit.kind === 'row',
      headingCosine: toHeadings[headings.indexOf(headingOf(unit))]!.cosine,
      narrower: isNarrower(unit, allTerms),
      leansBack: leansBack(unit),
      length: Math.log(unit.text.length),
    };
    return { hit, unit, features, cosine, wordMatches, rerankScore: whole[index]!, focusScore: focused[index]! };
  });
  const shares = softmax(weighed.map(({ features }) => weigh(app.calibration.quote, features)));
  const units = weighed.map((unit, index) => ({ ...unit, share: shares[index]! })).sort((a, b) => b.share - a.share);
  return { form, standalone, words: subject.map((position) => bare[position]!), units };
}

/** Headings answer only where a passage has nothing else, and "Yes." only where nothing follows it. */
function quotable(units: Unit[]): Unit[] {
  const body = units.filter((unit) => unit.kind !== 'heading' && !(isBareReply(unit) && unit.next?.span === unit.span));
  return body.length > 0 ? body : units;
}

/** The share of a unit's figures that the last reply gave. A follow-up asks for something new. */
function repeatsFigures(text: string, reply: string): number {
  const said: string[] = reply.match(/\d[\d.,]*\d|\d/g) ?? [];
  return mean((text.match(/\d[\d.,]*\d|\d/g) ?? []).map((figure) => Number(said.includes(figure))));
}

/** "Extended warranty" is about something narrower than a question that says only "warranty". */
function isNarrower({ passage }: Unit, asked: string[]): boolean {
  const [modifier, noun, ...rest] = termsOf(passage.headingPath.at(-1) ?? '');
  return noun !== undefined && rest.length === 0 && asked.includes(noun) && !asked.includes(modifier!);
}
