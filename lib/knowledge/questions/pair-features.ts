import { dot, type Features, mean, sum } from '../../common/index.ts';
import { ASKS_VALUE, OTHER_PARTY } from '../../language/english/support-words.ts';
import type { RelevanceModels } from '../../models/index.ts';
import { differsInNegation, differsInPlace, has, opposes, turnsRound } from './differences.ts';
import { type Wording, wordingsOf } from './wording.ts';

const MAX_WEIGHED_WORDS = 10;
/** Measures that grow with length stop where the fitted examples do. */
const USUAL_WORDS = 14;
const USUAL_TERMS = 30;
const USUAL_MISSING = 3;
const MAX_LOST = 2;
/** Kinds of question that one answer often serves together. */
const AKIN = [
  'means place',
  'means whether',
  'means thing',
  'means reason',
  'amount thing',
  'amount cost',
  'thing whether',
  'deadline time',
];

type VectorOf = (text: string) => Promise<number[]>;

interface Side {
  measures: Record<string, number>;
  whole: number[];
  /** The vectors of the words that the other question lacks, each as long as the word is unmatched there. */
  unmatched: number[][];
}

/** How much of `one` is found in `other`. */
async function measureSide(
  relevance: RelevanceModels,
  vectorOf: VectorOf,
  one: Wording,
  other: Wording,
): Promise<Side> {
  const missing = one.subject.filter(({ meaning }) => !has(other, meaning));
  const weighed = missing.slice(-MAX_WEIGHED_WORDS);
  const [[alignment], whole, otherWhole, alone] = await Promise.all([
    relevance.align(one.words, [other.text]),
    vectorOf(one.text),
    vectorOf(other.text),
    Promise.all(weighed.map(({ word }) => vectorOf(word))),
  ]);
  const matches = weighed.map(({ place }) => alignment!.wordMatches[place] ?? 0);
  // A word that is much nearer its own question than the other one brings a subject that the other lacks.
  const pulls = alone.map((vector) => dot(vector, whole) - dot(vector, otherWhole));
  const measures = {
    cosine: alignment!.cosine,
    pull: Math.max(0, ...pulls),
    onlyAdds: Number(missing.length > 0 && other.subject.every(({ meaning }) => has(one, meaning))),
    worstMatch: Math.min(0.8, ...matches),
    meanMatch: mean(alignment!.wordMatches),
    lost: Math.log1p(Math.min(MAX_LOST, sum(matches.map((match) => 1 - match)))),
    missingShare: missing.length / Math.max(1, one.subject.length),
    nothingMissing: Number(missing.length === 0),
    ownNumber: Number(one.numbers.some((number) => !has(other, number))),
    ownName: Number(one.names.some((name) => !has(other, name))),
  };
  const damping = Math.max(1, alone.length / USUAL_MISSING);
  const unmatched = alone.map((vector, index) => vector.map((value) => (value * (1 - matches[index]!)) / damping));
  return { measures, whole, unmatched };
}

/** Its words and its pairs of neighbouring words, as names of features. */
const termsOf = ({ words }: Wording): Set<string> =>
  new Set([
    ...words.map((word) => `word:${word}`),
    ...[...words, '$'].map((word, place) => `phrase:${words[place - 1] ?? '^'} ${word}`),
  ]);

/** Names what only one question says, so that the fit learns which terms merely frame a question and which change it. */
function differingTerms(one: Wording, other: Wording): Features {
  const [ours, theirs] = [termsOf(one), termsOf(other)];
  const terms = [...ours, ...theirs].filter((term) => ours.has(term) !== theirs.has(term));
  return Object.fromEntries(terms.map((term) => [term, Math.min(1, USUAL_TERMS / terms.length)]));
}

/** One feature for each axis of the embedding, which carries what the fit learns over to words that it never saw. */
const byAxis = (family: string, vector: number[]): Features =>
  Object.fromEntries(vector.map((value, axis) => [`${family}:${axis}`, value]));

async function featuresOf(
  relevance: RelevanceModels,
  vectorOf: VectorOf,
  first: string,
  second: string,
): Promise<Features> {
  const [one, other] = wordingsOf(first, second);
  const [forth, back] = await Promise.all([
    measureSide(relevance, vectorOf, one, other),
    measureSide(relevance, vectorOf, other, one),
  ]);
  const sides: Features = {};
  for (const [name, value] of Object.entries(forth.measures)) {
    sides[`${name}Least`] = Math.min(value, back.measures[name]!);
    sides[`${name}Most`] = Math.max(value, back.measures[name]!);
  }
  // Two questions cannot each only add to the other, so this is always 0 and has no weight.
  delete sides.onlyAddsLeast;
  const kinds = [one.asks, other.asks].filter((kind) => kind !== undefined).toSorted();
  const kindsDiffer = kinds.length === 2 && kinds[0] !== kinds[1];
  const sharedWords =
    one.words.filter((word) => other.words.includes(word)).length +
    other.words.filter((word) => one.words.includes(word)).length;
  const overlap = sharedWords / Math.max(1, one.words.length + other.words.length);
  const unmatched = [...forth.unmatched, ...back.unmatched];
  return {
    ...sides,
    ...differingTerms(one, other),
    ...byAxis(
      'unmatched',
      forth.whole.map((_, axis) => sum(unmatched.map((vector) => vector[axis]!))),
    ),
    ...byAxis(
      'apart',
      forth.whole.map((value, axis) => Math.abs(value - back.whole[axis]!)),
    ),
    [`asks:${kinds.join(' ')}`]: true,
    sameKind: kinds.length === 2 && !kindsDiffer,
    otherKind: kindsDiffer && !AKIN.includes(kinds.join(' ')),
    otherValue: one.asks !== other.asks && kinds.some((kind) => ASKS_VALUE.includes(kind)),
    otherCost: one.asks !== other.asks && kinds.includes('cost'),
    negated: differsInNegation(one, other),
    negatedAlike: differsInNegation(one, other) && overlap > 0.7,
    otherPlace: differsInPlace(one, other),
    otherParty: OTHER_PARTY.test(one.text) !== OTHER_PARTY.test(other.text),
    turnedRound: turnsRound(one, other),
    opposed: opposes(one, other),
    overlap,
    overlapSquared: overlap ** 2,
    length: Math.log(2 + Math.min(one.words.length, USUAL_WORDS) + Math.min(other.words.length, USUAL_WORDS)),
  };
}

/** Measures what two questions share and where they part, in either order alike. It embeds no text twice. */
export function pairMeasurer(relevance: RelevanceModels): (first: string, second: string) => Promise<Features> {
  const vectors = new Map<string, Promise<number[]>>();
  const vectorOf: VectorOf = (text) => {
    if (!vectors.has(text))
      vectors.set(
        text,
        relevance.embed([text], 'question').then(([vector]) => vector!),
      );
    return vectors.get(text)!;
  };
  return (first, second) => featuresOf(relevance, vectorOf, first, second);
}
