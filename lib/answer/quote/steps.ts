import type { Passage } from '../../../db/queries/search.ts';
import { findChunksAround } from '../../../db/queries/sections.ts';
import type { Database } from '../../../db/types.ts';
import { continuesSection, joinChunks, runsOf } from '../../knowledge/index.ts';
import { stepNumberOf } from '../../language/english/layout.ts';
import { termsOf } from '../../language/index.ts';
import { type Unit, unitsOf } from '../passages/units.ts';

const REACH = 40;

/**
 * The units of each step, when `passage` is a step or the introduction of a procedure whose steps are headings,
 * and the question is more about the whole than about one step. Otherwise none.
 */
export async function findHeadedSteps(db: Database, passage: Passage, question: string): Promise<Unit[][]> {
  const stepAt = passage.headingPath.findLastIndex((heading) => stepNumberOf(heading) !== undefined);
  const parents = passage.headingPath.slice(0, stepAt < 0 ? undefined : stepAt);
  const stepOf = ({ headingPath }: Passage): string | undefined =>
    parents.every((heading, level) => headingPath[level] === heading) ? headingPath[parents.length] : undefined;

  const sections = runsOf(await findChunksAround(db, [passage], REACH), continuesSection).map((run) => joinChunks(run));
  const steps = [...Map.groupBy(sections, stepOf)].filter(([heading]) => stepNumberOf(heading) !== undefined);
  if (steps.length < 2 || steps.some(([heading], index) => stepNumberOf(heading) !== index + 1)) return [];

  const asked = new Set(termsOf(question));
  const ofWhole = asked.intersection(new Set(termsOf(parents.at(-1) ?? passage.title)));
  const ofOneStep = steps.map(([heading]) => asked.intersection(new Set(termsOf(heading!))).difference(ofWhole).size);
  // Clauses of a contract are numbered too, so a bare number needs a question that names the whole.
  const least = /^\d/.test(steps[0]![0]!) ? 2 : 0;
  const isAboutWhole = ofWhole.size >= least && ofOneStep.every((count) => count === 0 || count < ofWhole.size - 1);
  return isAboutWhole ? steps.map(([, [first]]) => unitsOf(first!)) : [];
}
