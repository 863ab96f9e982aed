import { writeFileSync } from 'node:fs';
import { z } from 'zod';
import { sum } from '../../lib/common/numbers.ts';
import { pairMeasurer } from '../../lib/knowledge/questions/pair-features.ts';
import {
  SAME_GAP,
  SAME_QUESTION,
  sameQuestionScores,
  scoreOf,
  WORTH_COMPARING,
} from '../../lib/knowledge/questions/same-question.ts';
import type { Verdict } from '../fit/regression.ts';
import { fitPairs } from './same-question-fit.ts';
import { FOLDS, type Run, runScript, share } from './script.ts';

const Group = z.object({
  question: z.string(),
  paraphrases: z.array(z.string()).min(1),
  neighbours: z.array(z.string()),
});
type Group = z.infer<typeof Group>;
type Pair = [first: string, second: string, holds: boolean];

const DERIVED_WEIGHT = 0.5;

function report(
  title: string,
  results: { holds: boolean; score: number }[],
  thresholds: Record<string, number> = { SAME_QUESTION, SAME_GAP },
): void {
  console.log(title);
  for (const [name, threshold] of Object.entries(thresholds)) {
    const accepted = (wanted: boolean): string =>
      share(results.filter(({ holds }) => holds === wanted).map(({ score }) => score >= threshold));
    console.log(`  ${name}: paraphrases ${accepted(true)}, neighbours ${accepted(false)}`);
  }
}

const listedPairs = ({ question, paraphrases, neighbours }: Group): Pair[] =>
  [...paraphrases, ...neighbours].map((other, index) => [question, other, index < paraphrases.length]);

/** Listed neighbours mostly differ by one word. Without these pairs, the fit would take any rewording for a paraphrase. */
function derivedPairs({ paraphrases, neighbours }: Group, unrelated: Group): Pair[] {
  const paraphrase = (index: number): string => paraphrases[index % paraphrases.length]!;
  return [
    ...paraphrases.map((text, index): Pair => [text, paraphrase(index + 1), true]),
    ...neighbours.flatMap((text, index) => [index, index + 1].map((at): Pair => [paraphrase(at), text, false])),
    [paraphrase(1), unrelated.paraphrases.at(-2) ?? unrelated.question, false],
  ];
}

const RETOUCHES: [RegExp, string][] = [
  [/\bmy\b/, 'the'],
  [/\bI\b/, 'we'],
  [/\bdo I\b/, 'can I'],
  [/^Can\b/, 'Could'],
  [/^Do you (?:offer|have)\b/, 'Do you provide'],
  [/^Do you offer\b/, 'Do you do'],
  [/^Do you\b/, 'Do you also'],
  [/\bthe\b/, 'this'],
];

/** Listed paraphrases are all reworded. Without these pairs, the fit would take nearly the same words for a neighbour. */
function retouchedPairs({ question, neighbours }: Group): Pair[] {
  const retouched = RETOUCHES.map(([from, to]) => question.replace(from, to)).filter((text) => text !== question);
  const repeated = neighbours[0] ?? question;
  return [...retouched.map((text): Pair => [question, text, true]), [repeated, repeated, true]];
}

async function fitAndSave({ relevance, files }: Run<Group>): Promise<void> {
  const measure = pairMeasurer(relevance);
  const groups = files.flatMap(({ path, rows }) => rows.map((row) => ({ ...row, path })));
  const verdicts: (Verdict & { group: number; title: string })[] = [];
  for (const [index, group] of groups.entries()) {
    const kinds: [Pair[], number, string][] = [
      [listedPairs(group), 1, group.path],
      [derivedPairs(group, groups.at(index - 1)!), DERIVED_WEIGHT, 'Pairs with both sides reworded'],
      [retouchedPairs(group), DERIVED_WEIGHT, 'Pairs in nearly the same words'],
    ];
    for (const [pairs, weight, title] of kinds) {
      for (const [first, second, holds] of pairs) {
        verdicts.push({ features: await measure(first, second), holds, weight, title, group: index });
      }
    }
  }
  const without = Array.from({ length: FOLDS }, (_, left) =>
    fitPairs(verdicts.filter(({ group }) => group % FOLDS !== left)),
  );
  for (const [title, some] of Map.groupBy(verdicts, ({ title }) => title)) {
    report(
      `${title}, cross-validated`,
      some.map(({ features, holds, group }) => ({ holds, score: scoreOf(without[group % FOLDS]!, features) })),
    );
  }
  const listed = verdicts.filter(({ weight }) => weight === 1);
  report(
    'All listed pairs, cross-validated, at other thresholds',
    listed.map(({ features, holds, group }) => ({ holds, score: scoreOf(without[group % FOLDS]!, features) })),
    Object.fromEntries([0.4, 0.45, 0.5, 0.6, 0.65, 0.7, 0.75].map((threshold) => [`at ${threshold}`, threshold])),
  );
  const path = new URL('../../lib/knowledge/questions/same-question.weights.json', import.meta.url);
  writeFileSync(path, `${JSON.stringify(fitPairs(verdicts), null, 2)}\n`);
}

await runScript(Group, async (run) => {
  if (run.fit) return fitAndSave(run);
  for (const { path, rows } of run.files) {
    const results = [];
    for (const [question, asked, holds] of rows.flatMap(listedPairs)) {
      const [one, other] = await run.relevance.embed([question, asked], 'question');
      const cosine = sum(one!.map((value, index) => value * other![index]!));
      const [score] = cosine >= WORTH_COMPARING ? await sameQuestionScores(run.relevance, asked, [question]) : [0];
      results.push({ holds, cosine, score: score! });
    }
    report(
      `${path}, by cosine`,
      results.map(({ holds, cosine }) => ({ holds, score: cosine })),
      { WORTH_COMPARING },
    );
    report(`${path}, by cosine and then by score`, results);
  }
});
