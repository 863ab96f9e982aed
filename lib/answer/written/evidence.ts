import type { Passage } from '../../../db/queries/search.ts';
import { PLAINLY_ENGLISH } from '../../language/english/abbreviations.ts';
import { supportedValues } from '../../language/english/values.ts';
import { gloss, isEnglishTag, rootsOf, termsOf, valuesAcross } from '../../language/index.ts';
import { type Unit, unitsOf } from '../passages/units.ts';
import { type Figure, figuresOf } from './figures.ts';
import { saidIn, type Said } from './negation.ts';
import { placeOf, type Statement, statementsOf } from './statements.ts';

/** A passage that a model is sent. Most are never cited, so what the check reads is worked out on first use. */
export interface Evidence {
  passage: Passage;
  /** What the model is shown: the passage without any sentence that gives it orders. */
  text: string;
  language: string;
  units: Unit[];
  /** As glosses. */
  statements(): Statement[];
  roots(): Set<string>;
  terms(): Set<string>;
  /** What it vouches for to a sentence in this language, or else in English. */
  values(language?: string): Set<string>;
  figures(): Figure[];
  said(): Said[];
}

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

function glossOf({ unit, text, subject, nearby, place, column }: Statement, language: string): Statement {
  const read = (words: string): string => gloss(words, language);
  return {
    unit,
    text: read(text),
    subject: read(subject),
    nearby: read(nearby),
    place: read(place),
    column: column?.map(read),
  };
}

export function toEvidence(passage: Passage): Evidence {
  const units = unitsOf(passage);
  // The model is sent the title and headings apart, so those that open the passage would come twice.
  const body = units.slice(
    Math.max(
      0,
      units.findIndex(({ kind }) => kind !== 'heading'),
    ),
  );
  const text = body
    .map(({ text, span }, index) => (index === 0 ? '' : body[index - 1]!.span === span ? ' ' : '\n') + text)
    .join('');
  const columnNames = passage.spans.flatMap(({ kind, start, end }) =>
    kind === 'header' ? [passage.text.slice(start, end)] : [],
  );
  const whole = [placeOf(passage), ...columnNames, text].join('\n');
  const language = passage.language ?? 'en';
  const glossed = once(() =>
    whole
      .split('\n')
      .map((line) => gloss(line, language))
      .join('\n'),
  );
  const statements = once(() => statementsOf(units).map((statement) => glossOf(statement, language)));
  const values = new Map<string, Set<string>>();
  const readValues = (reader: string): Set<string> => {
    if (isEnglishTag(reader) && isEnglishTag(language)) return supportedValues(whole);
    const own = valuesAcross(glossed(), language, reader);
    // A text too short to have been given a language may well be in the customer's.
    if (passage.language || PLAINLY_ENGLISH.test(whole)) return own;
    return own.union(valuesAcross(gloss(whole, reader), reader, reader));
  };
  return {
    passage,
    text,
    language,
    units,
    statements,
    roots: once(() => rootsOf(glossed())),
    terms: once(() => new Set(termsOf(whole))),
    values: (reader = 'en') => values.get(reader) ?? values.set(reader, readValues(reader)).get(reader)!,
    figures: once(() => statements().flatMap(figuresOf)),
    said: once(() => statements().map(saidIn)),
  };
}
