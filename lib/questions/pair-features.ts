import type { Features } from '../calibration/linear.ts';
import type { Judge } from '../models/types.ts';
import { mean, sum } from '../numbers.ts';
import { ACTION_WORDS, OPPOSITES } from './vocabulary.ts';
import { isCountryOrDay, type Wording, wordingOf } from './wording.ts';

const MAX_WEIGHED_WORDS = 10;
/** Measures that grow with length stop where the fitted examples do. */
const USUAL_WORDS = 14;
const MAX_LOST = 2;
const NEGATION = /\b(?:not|no|never|without|cannot|non|unable|(?:ca|wo|do|does|did|is|are)nt)\b|n't\b/;
const OTHER_PARTY = /\b(?:some(?:one|body) else|another person|friend|neighbou?r|on my behalf)\b/;
const REVERSING_PREFIX = /^(?:un|dis|de|non)(?=\w{4})/;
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
const ASKS_VALUE = ['cost', 'deadline', 'time', 'amount', 'reason', 'person'];

const has = ({ subject }: Wording, wanted: string): boolean => subject.some(({ meaning }) => meaning === wanted);

const namesOwnPlace = (one: Wording, other: Wording): boolean =>
  one.subject.some(({ word, meaning }) => isCountryOrDay(word) && !has(other, meaning));

/** The meanings that follow a preposition, up to the next one. */
function after({ words, subject }: Wording, prepositions: string[]): string[] {
  return subject
    .filter(({ place }) => {
      const leading = words
        .slice(Math.max(0, place - 3), place)
        .findLast((word) => /^(?:from|to|into|onto)$/.test(word));
      return prepositions.includes(leading ?? '');
    })
    .map(({ meaning }) => meaning);
}

/** Whether something is the source in one question and the destination in the other. */
function turnsRound(one: Wording, other: Wording): boolean {
  const onlyAfter = (wording: Wording, these: string[], those: string[]): string[] =>
    after(wording, these).filter((meaning) => !after(wording, those).includes(meaning));
  const towards = ['to', 'into', 'onto'];
  return onlyAfter(one, ['from'], towards).some(
    (meaning) =>
      onlyAfter(other, towards, ['from']).includes(meaning) &&
      one.subject.filter((word) => word.meaning === meaning).length === 1,
  );
}

function opposes(one: Wording, other: Wording): boolean {
  const onlyIn = (side: RegExp, a: Wording, b: Wording): boolean => side.test(a.text) && !side.test(b.text);
  return (
    OPPOSITES.some(([side, otherSide]) => onlyIn(side, one, other) && onlyIn(otherSide, other, one)) ||
    one.words.some(
      (word) =>
        !other.words.includes(word) &&
        REVERSING_PREFIX.test(word) &&
        other.words.includes(word.replace(REVERSING_PREFIX, '')),
    )
  );
}

const dot = (a: number[], b: number[]): number => sum(a.map((value, index) => value * b[index]!));

type VectorOf = (text: string) => Promise<number[]>;

/** How much of `one` is found in `other`. */
async function measureSide(
  judge: Judge,
  vectorOf: VectorOf,
  one: Wording,
  other: Wording,
): Promise<Record<string, number>> {
  const missing = one.subject.filter(({ meaning }) => !has(other, meaning));
  const [[alignment], whole, otherWhole, alone] = await Promise.all([
    judge.align(one.words, [other.text]),
    vectorOf(one.text),
    vectorOf(other.text),
    Promise.all(missing.slice(-MAX_WEIGHED_WORDS).map(({ word }) => vectorOf(word))),
  ]);
  const matches = missing.map(({ place }) => alignment!.wordMatches[place] ?? 0);
  // A word that is much nearer its own question than the other one brings a subject that the other lacks.
  const pulls = alone.map((vector) => dot(vector, whole) - dot(vector, otherWhole));
  return {
    cosine: alignment!.cosine,
    pull: Math.max(0, ...pulls),
    pullSum: sum(pulls),
    furthestWord: Math.min(0.5, ...alone.map((vector) => dot(vector, otherWhole))),
    onlyAdds: Number(missing.length > 0 && other.subject.every(({ meaning }) => has(one, meaning))),
    worstMatch: Math.min(0.8, ...matches),
    meanMatch: mean(alignment!.wordMatches),
    lost: Math.log1p(Math.min(MAX_LOST, sum(matches.map((match) => 1 - match)))),
    missingShare: missing.length / Math.max(1, one.subject.length),
    nothingMissing: Number(missing.length === 0),
    ownNumber: Number(one.numbers.some((number) => !has(other, number))),
    ownName: Number(one.names.some((name) => !has(other, name))),
    ownAction: Number(missing.some(({ meaning }) => ACTION_WORDS.has(meaning))),
  };
}

/** Whether a word of one question stands where the other has a different word, between the same neighbours. */
function swapsWord(one: Wording, other: Wording): number {
  const slots = (a: Wording, b: Wording): string[][] =>
    a.subject
      .filter(({ meaning }) => !has(b, meaning))
      .map(({ place }) => [a.words[place - 1] ?? '^', a.words[place + 1] ?? '$']);
  const theirs = slots(other, one);
  const fits = slots(one, other).flatMap(([left, right]) =>
    theirs.map((slot) => Number(slot[0] === left) + Number(slot[1] === right)),
  );
  return Math.max(0, ...fits);
}

/** Whether a thing that both name has a different word before it in each, as "billing address" and "home address". */
function qualifiesDifferently(one: Wording, other: Wording): boolean {
  const qualified = (a: Wording, b: Wording): string[] =>
    a.subject
      .filter(({ place }, index) => a.subject[index - 1]?.place === place - 1 && !has(b, a.subject[index - 1]!.meaning))
      .map(({ meaning }) => meaning);
  return qualified(one, other).some((meaning) => qualified(other, one).includes(meaning));
}

async function featuresOf(judge: Judge, vectorOf: VectorOf, first: string, second: string): Promise<Features> {
  const [one, other] = [wordingOf(first, second), wordingOf(second, first)];
  const [forth, back] = await Promise.all([
    measureSide(judge, vectorOf, one, other),
    measureSide(judge, vectorOf, other, one),
  ]);
  const features: Features = {};
  for (const name of Object.keys(forth)) {
    features[`${name}Least`] = Math.min(forth[name]!, back[name]!);
    features[`${name}Most`] = Math.max(forth[name]!, back[name]!);
  }
  const kinds = [one.asks, other.asks].filter((kind) => kind !== undefined).toSorted();
  const kindsDiffer = kinds.length === 2 && kinds[0] !== kinds[1];
  const sharedWords =
    one.words.filter((word) => other.words.includes(word)).length +
    other.words.filter((word) => one.words.includes(word)).length;
  const overlap = sharedWords / Math.max(1, one.words.length + other.words.length);
  const bothMiss = !forth.nothingMissing && !back.nothingMissing;
  return {
    ...features,
    sameKind: kinds.length === 2 && !kindsDiffer,
    otherKind: kindsDiffer && !AKIN.includes(kinds.join(' ')),
    otherValue: one.asks !== other.asks && kinds.some((kind) => ASKS_VALUE.includes(kind)),
    otherCost: one.asks !== other.asks && kinds.includes('cost'),
    negated: NEGATION.test(one.text) !== NEGATION.test(other.text),
    negatedAlike: NEGATION.test(one.text) !== NEGATION.test(other.text) && overlap > 0.7,
    otherPlace: namesOwnPlace(one, other) && namesOwnPlace(other, one),
    otherParty: OTHER_PARTY.test(one.text) !== OTHER_PARTY.test(other.text),
    turnedRound: turnsRound(one, other) || turnsRound(other, one),
    opposed: opposes(one, other) || opposes(other, one),
    swappedWord: swapsWord(one, other),
    qualified: qualifiesDifferently(one, other),
    sharedAction: one.subject.some(({ meaning }) => ACTION_WORDS.has(meaning) && has(other, meaning)),
    overlap,
    overlapApart: bothMiss ? overlap : 0,
    length: Math.log(2 + Math.min(one.words.length, USUAL_WORDS) + Math.min(other.words.length, USUAL_WORDS)),
  };
}

/** Measures what two questions share and where they part, in either order alike. It embeds no text twice. */
export function pairMeasurer(judge: Judge): (first: string, second: string) => Promise<Features> {
  const vectors = new Map<string, Promise<number[]>>();
  const vectorOf: VectorOf = (text) => {
    if (!vectors.has(text))
      vectors.set(
        text,
        judge.embed([text], 'question').then(([vector]) => vector!),
      );
    return vectors.get(text)!;
  };
  return (first, second) => featuresOf(judge, vectorOf, first, second);
}
