import { sigmoid, weigh, type Weights } from '../../lib/common/linear.ts';
import { mean } from '../../lib/common/numbers.ts';
import { holdsAll } from '../../lib/quality/evaluation/measures.ts';
import { followUpFeatures } from '../../lib/knowledge/search/follow-up.ts';
import type { Ranked } from '../../lib/knowledge/search/rank.ts';
import { rank } from '../../lib/knowledge/search/search.ts';
import { type Example, NEW_SUBJECT } from './examples.ts';
import { fitChoices, fitVerdicts, type Verdict } from './regression.ts';

/** The invented shops are easier than real pages, and there are more of them. */
export const weightOf = ({ isReal }: Example): number => (isReal ? 1 : 0.5);

const FOLLOWS_UP: Record<string, boolean> = {
  'follow-up': true,
  reply: true,
  dialogue: true,
  switch: false,
  [NEW_SUBJECT]: false,
};

export async function fitFollowUp(examples: Example[]): Promise<Weights> {
  const verdicts: Verdict[] = [];
  for (const { app, question, retrieval } of examples) {
    const holds = FOLLOWS_UP[question.kind];
    if (holds !== undefined)
      verdicts.push({ holds, weight: holds ? 2 : 1, features: await followUpFeatures(app.relevance, retrieval) });
  }
  return fitVerdicts(verdicts, 2);
}

const isGold = ({ question: { documents, expect } }: Example, { passage }: Ranked): boolean =>
  documents.includes(passage.source) && expect.some((wanted) => holdsAll(passage.text, [wanted]));

/** The blend of meaning and keywords, with the bias that makes a leading passage's score the probability that it is gold. */
export async function fitRanking(examples: Example[]): Promise<Weights> {
  const choices = [];
  for (const example of examples.filter(({ question }) => question.answerable)) {
    const { hits } = await rank(example.app, example.retrieval, false);
    const right = hits.map((hit) => isGold(example, hit));
    if (right.includes(true))
      choices.push({ options: hits.map(({ features }) => features), right, weight: weightOf(example) });
  }
  const weights = fitChoices(choices, 5);
  const leading = choices.flatMap(({ options, right }) =>
    options
      .map((features, index) => ({ logit: weigh(weights, features), gold: Number(right[index]) }))
      .sort((a, b) => b.logit - a.logit)
      .slice(0, 3),
  );
  let bias = 0;
  for (let step = 16; step > 0.001; step /= 2) {
    bias -= step * Math.sign(mean(leading.map(({ logit, gold }) => sigmoid(logit + bias) - gold)));
  }
  return { bias: Number(bias.toFixed(3)), ...weights };
}
