import { assemble } from '../../lib/answer/cited-text.ts';
import { confidenceFeatures, confidenceOf } from '../../lib/answer/confidence.ts';
import { isClose, readerFeatures } from '../../lib/answer/decide.ts';
import { chooseUnits } from '../../lib/answer/quote/choose.ts';
import { composeQuote } from '../../lib/answer/quote/compose.ts';
import type { Unit } from '../../lib/answer/quote/units.ts';
import { weighUnits } from '../../lib/answer/quote/weigh-units.ts';
import type { Footnote } from '../../lib/app/footnote.ts';
import { type Features, sigmoid, weigh } from '../../lib/calibration/linear.ts';
import type { Reader } from '../../lib/models/types.ts';
import { isRight, loosely } from '../../lib/quality/measures.ts';
import { rank } from '../../lib/search/search.ts';
import type { Example } from './examples.ts';
import { type Choice, fitChoices, fitVerdicts, type Verdict } from './regression.ts';
import { fitTwoConditions } from './two-conditions.ts';

export interface Attempt {
  example: Example;
  standalone: string;
  quote: string;
  quoted: Unit[];
  features: Features;
  confidence: number;
  readerConfidence?: number;
  /** Whether giving this quote is the right thing to do. Undefined where the set cannot tell. */
  verdict?: Omit<Verdict, 'features'>;
}

function answers({ question }: Example, unit: Unit): boolean {
  if (!question.documents.includes(unit.passage.source)) return false;
  const text = loosely(unit.passage.text.slice(unit.start, unit.end));
  const overlaps = question.evidence
    .map(loosely)
    .some((evidence) => evidence.includes(text) || text.includes(evidence));
  return overlaps && question.expect.some((wanted) => text.includes(loosely(wanted)));
}

export async function fitQuoting(app: Footnote, examples: Example[]): Promise<void> {
  const choices: Choice[] = [];
  for (const example of examples.filter(({ isShop, question }) => isShop && question.answerable)) {
    const { units } = await weighUnits(app, await rank(app, example.retrieval));
    const right = units.map(({ unit }) => answers(example, unit));
    if (right.includes(true)) choices.push({ options: units.map(({ features }) => features), right, weight: 1 });
  }
  app.calibration.quote = fitChoices(choices, 3);
}

/** An answer to a plainly off-topic question is the most damaging kind, and mtrag's labels are the least sure. */
const UNANSWERABLE_WEIGHTS: Record<string, number> = { 'clinc-oos': 3, mtrag: 0.5 };

/** The public sets have no expected answers, so there an answer counts if it draws on a gold document. */
function verdictOn({ question, isShop, set }: Example, quote: string, quoted: Unit[]): Attempt['verdict'] {
  if (!question.answerable) return { holds: false, weight: UNANSWERABLE_WEIGHTS[set] ?? 1 };
  if (isShop) return { holds: isRight(question, quote), weight: 1 };
  const fromGold = quoted.some(({ passage }) => question.documents.includes(passage.source));
  return fromGold ? { holds: true, weight: 1.5 } : undefined;
}

/** Follow-ups of the public sets have no answer to compare a quote with, and claims are not questions. */
const isWorthAnswering = ({ set, isShop, question }: Example): boolean =>
  isShop ? question.kind !== 'made-switch' : set !== 'scifact' && question.kind !== 'follow-up';

export async function attemptAll(app: Footnote, examples: Example[]): Promise<Attempt[]> {
  const attempts: Attempt[] = [];
  for (const example of examples.filter(isWorthAnswering)) {
    const found = await rank(app, example.retrieval);
    const weighing = await weighUnits(app, found);
    if (weighing.units.length === 0) continue;
    const quoted = chooseUnits(weighing);
    const quote = assemble(composeQuote(quoted)).answer;
    const features = confidenceFeatures(found, weighing, quoted);
    const { standalone } = weighing;
    attempts.push({
      example,
      standalone,
      quote,
      quoted,
      features,
      confidence: 0,
      verdict: verdictOn(example, quote, quoted),
    });
  }
  return attempts;
}

const verdictsOf = (attempts: Attempt[], featuresOf: (attempt: Attempt) => Features): Verdict[] =>
  attempts.flatMap((attempt) =>
    attempt.example.fitted && attempt.verdict ? [{ ...attempt.verdict, features: featuresOf(attempt) }] : [],
  );

/** Left free, these can take signs that suit the sets and make no sense, such as a missing word raising confidence. */
const SIGNS = Object.fromEntries([
  ...'passageScore unitScore focusScore strongScore cosine share quotedShare agrees'
    .split(' ')
    .map((name) => [name, 1]),
  ...'worstGap missingGap unknownGap wantedGap missingShare unknownName missingCode lacksValue'
    .split(' ')
    .map((name) => [name, -1]),
]);

export function fitConfidence({ calibration }: Footnote, attempts: Attempt[]): void {
  const verdicts = verdictsOf(attempts, ({ features }) => features);
  [calibration.onSubject, calibration.covers] = fitTwoConditions(
    verdicts,
    [{ cosine: 2 }, { missingGap: -2 }],
    SIGNS,
    3,
  );
  for (const attempt of attempts) attempt.confidence = confidenceOf(calibration, attempt.features);
}

export async function fitReader(app: Footnote, reader: Reader, attempts: Attempt[]): Promise<void> {
  const read = new Map<Attempt, Features>();
  for (const attempt of attempts.filter(({ confidence }) => isClose(confidence))) {
    read.set(attempt, await readerFeatures(app, reader, attempt.confidence, attempt.standalone, attempt.quoted));
  }
  app.calibration.reader = fitVerdicts(
    verdictsOf([...read.keys()], (attempt) => read.get(attempt)!),
    1,
  );
  for (const [attempt, features] of read) attempt.readerConfidence = sigmoid(weigh(app.calibration.reader, features));
}
