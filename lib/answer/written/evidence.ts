import type { Passage } from '../../../db/queries/search.ts';
import { supportedValues } from '../../language/english/values.ts';
import { termsOf } from '../../language/index.ts';
import { type Unit, unitsOf } from '../passages/units.ts';
import { type Figure, figuresOf } from './figures.ts';
import { saidIn, type Said } from './negation.ts';
import { placeOf, statementsOf } from './statements.ts';

/** A passage that a model is sent. Most are never cited, so what the check reads is worked out on first use. */
export interface Evidence {
  passage: Passage;
  /** What the model is shown: the passage without any sentence that gives it orders. */
  text: string;
  units: Unit[];
  terms(): Set<string>;
  values(): Set<string>;
  figures(): Figure[];
  said(): Said[];
}

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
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
  const statements = once(() => statementsOf(units));
  return {
    passage,
    text,
    units,
    terms: once(() => new Set(termsOf(whole))),
    values: once(() => supportedValues(whole)),
    figures: once(() => statements().flatMap(figuresOf)),
    said: once(() => statements().map(saidIn)),
  };
}
