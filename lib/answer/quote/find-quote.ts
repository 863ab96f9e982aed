import type { Choice } from '../../../db/schema/conversations.ts';
import type { Ranked, SearchContext, SearchResult } from '../../knowledge/index.ts';
import { subjectWords } from '../../language/english/question-form.ts';
import type { Refusal } from '../exchange/record.ts';
import type { Unit } from '../passages/units.ts';
import { findCandidates } from './candidates.ts';
import { chooseSteps, chooseUnits } from './choose.ts';
import { findHeadedSteps } from './steps.ts';
import { choicesOf, namedIn, variantsOf } from './variants.ts';
import { type Weighing, weighUnits } from './weigh-units.ts';

export interface Quote {
  weighing: Weighing;
  units: Unit[];
  /** The titles or headings that tell it from its variants. */
  telling: string[];
  /** When it gives the answers for several products or plans, because the question named none. */
  choices: Choice[];
}

/** The documents' best words for a question. Whether they are good enough is for `decide`. `room` is as for `chooseUnits`. */
export async function findQuote(app: SearchContext, found: SearchResult, room = 1): Promise<Quote | Refusal> {
  const candidates = await findCandidates(app.db, found);
  if (candidates.unmatchedName) return { reason: 'other_subject', detail: candidates.unmatchedName };
  if (candidates.candidates.length === 0) return { reason: 'nothing_found' };
  const byShare = await weighUnits(app, found.retrieval, candidates);
  const all = subjectWords(byShare.standalone).length === 1 ? ledBy(byShare, candidates.candidates[0]!.hit) : byShare;
  const question = all.standalone;

  const variants = variantsOf(all.units);
  const named = [found.retrieval.question, question]
    .map((text) => namedIn(text, variants))
    .find(({ length }) => length > 0);
  const differ = new Set(variants.map(({ weighed }) => weighed.unit.text)).size > 1;
  const given = named ?? (differ ? variants : variants.slice(0, 1));
  const others = variants.filter((variant) => !given.includes(variant)).map(({ weighed }) => weighed.unit.passage);
  const weighing = withoutPassages(all, others);
  const quote = (units: Unit[], choices: Choice[] = []): Quote => {
    const telling = differ ? given.map(({ label }) => label) : [];
    return { weighing, units, choices, telling };
  };

  if (given.length > 1) {
    const units = given.flatMap(({ weighed: { unit } }) =>
      chooseUnits(
        withoutPassages(
          all,
          all.units.map((other) => other.unit.passage).filter((passage) => passage !== unit.passage),
        ),
        room / given.length,
      ),
    );
    return quote(units, named ? [] : choicesOf(found.retrieval.question, given));
  }
  const steps = weighing.form.howTo ? await findHeadedSteps(app.db, weighing.units[0]!.unit.passage, question) : [];
  return quote(steps.length > 0 ? chooseSteps(steps, room) : chooseUnits(weighing, room));
}

/**
 * For a question of one word, such as "What is your return policy?". Every sentence on the subject meets it alike,
 * and only the search can tell the general rule from a special case.
 */
function ledBy(weighing: Weighing, first: Ranked): Weighing {
  const lead = weighing.units.find(({ hit }) => hit === first)!;
  return { ...weighing, units: [lead, ...weighing.units.filter((weighed) => weighed !== lead)] };
}

/** The weighing as if some passages had not been found. */
function withoutPassages(weighing: Weighing, passages: Unit['passage'][]): Weighing {
  const kept = weighing.units.filter(({ unit }) => !passages.includes(unit.passage));
  const total = kept.reduce((shares, { share }) => shares + share, 0);
  return { ...weighing, units: kept.map((weighed) => ({ ...weighed, share: weighed.share / total })) };
}
