import type { Footnote } from '../../lib/app/footnote.ts';
import { sigmoid, softmax, weigh, type Weights } from '../../lib/calibration/linear.ts';
import { mean, sum } from '../../lib/numbers.ts';
import { evidenceKey, loosely } from '../../lib/quality/measures.ts';
import { followUpFeatures } from '../../lib/search/follow-up.ts';
import { fuse, type Ranked } from '../../lib/search/rank.ts';
import type { Retrieved } from '../../lib/search/retrieve.ts';
import { rank } from '../../lib/search/search.ts';
import type { Example } from './examples.ts';
import { type Choice, fitChoices, fitVerdicts, type Verdict } from './regression.ts';

/** There are many more shop questions than public ones, and they are easier to rank. */
const weightOf = ({ isShop }: Example): number => (isShop ? 0.4 : 1);

function isGold({ question, set }: Example, { passage }: Retrieved): boolean {
  if (!question.documents.includes(passage.source)) return false;
  const byDocument = question.evidence.length === 0 || set === 'scifact';
  return byDocument || question.evidence.some((evidence) => loosely(passage.text).includes(evidenceKey(evidence)));
}

/** One choice for each gold document, among its passages and all that are not gold. */
function choicesOf(example: Example, hits: Ranked[]): Choice[] {
  const gold = new Set(hits.filter((hit) => isGold(example, hit)));
  const sources = [...new Set([...gold].map(({ passage }) => passage.source))];
  return sources.map((source) => {
    const options = hits.filter((hit) => !gold.has(hit) || hit.passage.source === source);
    return {
      options: options.map(({ features }) => features),
      right: options.map((hit) => gold.has(hit)),
      weight: weightOf(example) / sources.length,
    };
  });
}

/** Adds the bias that makes a leading passage's score the probability that it is gold. */
function fitRanker(ranked: [Example, Ranked[]][]): Weights {
  const weights = fitChoices(
    ranked.flatMap(([example, hits]) => choicesOf(example, hits)),
    1,
  );
  const leading = ranked.flatMap(([example, hits]) =>
    hits.slice(0, 3).map((hit) => ({ logit: weigh(weights, hit.features), gold: Number(isGold(example, hit)) })),
  );
  let bias = 0;
  for (let step = 16; step > 0.001; step /= 2) {
    bias -= step * Math.sign(mean(leading.map(({ logit, gold }) => sigmoid(logit + bias) - gold)));
  }
  return { bias: Number(bias.toFixed(3)), ...weights };
}

/** A plain blend, to label the public sets: a turn follows up if the conversation helps to find its answer. */
const PLAIN_BLEND = { cosine: 6, keywords: 3, cosineAsked: 3, cosineConversation: 3, keywordsAsked: 3 };

function followUpLabel(example: Example): Omit<Verdict, 'features'> | undefined {
  const { kind } = example.question;
  if (example.isShop)
    return kind === 'drift' ? undefined : { holds: kind === 'follow-up', weight: kind === 'follow-up' ? 2 : 1 };
  const goldShare = (followUp: number): number => {
    const hits = fuse(example.retrieval, followUp, PLAIN_BLEND);
    return sum(softmax(hits.map(({ logit }) => logit)).filter((_, index) => isGold(example, hits[index]!))) + 0.01;
  };
  const gain = Math.log(goldShare(1) / goldShare(0));
  return { holds: gain > 0, weight: Math.min(Math.abs(gain), 2) };
}

/** Fits the follow-up test, the fusion and the reranking in turn, each on the output of the last. */
export async function fitRanking(app: Footnote, examples: Example[]): Promise<void> {
  const verdicts: Verdict[] = [];
  for (const example of examples.filter(({ retrieval }) => retrieval.history.length > 0)) {
    const label = followUpLabel(example);
    if (label) verdicts.push({ ...label, features: await followUpFeatures(app.judge, example.retrieval) });
  }
  app.calibration.followUp = fitVerdicts(verdicts, 2);

  const answerable = examples.filter(({ question }) => question.answerable);
  for (const stage of ['fusion', 'rerank'] as const) {
    const ranked: [Example, Ranked[]][] = [];
    for (const example of answerable) {
      const { hits } = await rank(app, example.retrieval, stage === 'rerank');
      ranked.push([example, stage === 'rerank' ? hits.filter(({ rerankScore }) => rerankScore !== undefined) : hits]);
    }
    app.calibration[stage] = fitRanker(ranked);
  }
}
