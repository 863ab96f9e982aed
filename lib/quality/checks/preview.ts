import { listChecks } from '../../../db/queries/checks.ts';
import { type FamilyMember, listFamily } from '../../../db/queries/drafts.ts';
import type { AnswerContext } from '../../answer/index.ts';
import { MAX_CHECKS, sum } from '../../common/index.ts';
import { requireDraft, textsOf } from '../../knowledge/index.ts';
import { type Conflict, findConflicts } from '../conflicts/find-conflicts.ts';
import { listRecentQuestions } from './recent-questions.ts';
import { type Asked, type Rehearsal, rehearse } from './rehearsal.ts';
import { type CheckResult, resultOf } from './run-checks.ts';
import { faultOf } from './verdict.ts';
import { type Budget, within } from './within.ts';

export interface ChangedAnswer {
  question: string;
  before: string;
  after: string;
  /** For a follow-up, what the customer asked before it. */
  follows: string | null;
  timesAsked: number;
}

export interface FailedCheck extends CheckResult {
  /** Whether it fails without the draft too. */
  alreadyFailing: boolean;
}

export interface Preview {
  revision: number;
  asOf: Date;
  changedAnswers: ChangedAnswer[];
  failedChecks: FailedCheck[];
  conflicts: (Conflict & { source: string })[];
  /** The files or records that publishing withdraws, because the draft no longer has them. */
  removedParts: string[];
  coverage: {
    questions: { recent: number; screened: number; affected: number; compared: number; complete: boolean };
    checks: { saved: number; run: number; complete: boolean };
    statements: { compared: number; complete: boolean };
  };
  complete: boolean;
}

type Budgets = Record<'screening' | 'answers' | 'checks' | 'parts', Budget>;
type Section<Found, Covered extends keyof Preview['coverage']> = [Found, Preview['coverage'][Covered]];

interface Options {
  signal?: AbortSignal;
  /** For a caller who may not read what customers wrote. */
  hideQuestions?: boolean;
  budgets?: Budgets;
}

const NO_QUESTIONS = { recent: 0, screened: 0, affected: 0, compared: 0, complete: false };

export const BUDGETS: Budgets = {
  screening: { count: 300, ms: 6000 },
  answers: { count: 40, ms: 20_000 },
  checks: { count: 100, ms: 15_000 },
  parts: { count: 200, ms: 8000 },
};

/** What publishing a document's draft would change. Nothing is stored, and no chat model is called. */
export async function previewDraft(
  app: AnswerContext,
  id: string,
  { signal, hideQuestions, budgets = BUDGETS }: Options = {},
): Promise<Preview> {
  const { document, draft } = await requireDraft(app, id);
  const asOf = draft.effectiveFrom && draft.effectiveFrom > app.now() ? draft.effectiveFrom : app.now();
  const family = await listFamily(app.db, document.source, asOf);
  // A passing version of a ZIP or catalogue leaves the parts that it does not mention.
  const removed = draft.effectiveUntil ? [] : family.filter(({ draftId, isLive }) => isLive && !draftId);
  const staysHidden =
    family.length === 1 && document.visibility === 'internal' && draft.attributes.visibility !== 'public';
  const rehearsal = rehearse(app, { family, removed, staysHidden, asOf, signal });

  const [failedChecks, checks] = await findFailedChecks(app, rehearsal, budgets);
  const [changedAnswers, questions] = hideQuestions
    ? [[], NO_QUESTIONS]
    : await findChangedAnswers(app, rehearsal, family, budgets);
  const [conflicts, statements] = await findFamilyConflicts(app, family, { asOf, signal }, budgets);
  return {
    revision: draft.number,
    asOf,
    changedAnswers,
    failedChecks,
    conflicts,
    removedParts: removed.map(({ source }) => source),
    coverage: { questions, checks, statements },
    complete: questions.complete && checks.complete && statements.complete,
  };
}

/** Those that find the document, nearest first, so that a limit cuts off the least likely to change. */
async function screen<Item extends Asked>(
  rehearsal: Rehearsal,
  items: Item[],
  budget: Budget,
): Promise<{ near: Item[]; screened: number }> {
  const placed = await within(budget, items, async (item) => ({ item, place: await rehearsal.placeFor(item) }));
  const near = placed.filter(({ place }) => place < Infinity).toSorted((a, b) => a.place - b.place);
  return { near: near.map(({ item }) => item), screened: placed.length };
}

async function findFailedChecks(
  app: AnswerContext,
  rehearsal: Rehearsal,
  budgets: Budgets,
): Promise<Section<FailedCheck[], 'checks'>> {
  const saved = await listChecks(app.db, MAX_CHECKS);
  const { near } = await screen(rehearsal, saved, budgets.screening);
  const run = await within(budgets.checks, [...new Set([...near, ...saved])], async (check): Promise<FailedCheck[]> => {
    const after = await rehearsal.after(check);
    const removed = rehearsal.removedSourceOf(after);
    const reason = removed && !check.refuse ? restsOn(removed) : faultOf(check, after);
    if (reason === null) return [];
    const alreadyFailing = faultOf(check, await rehearsal.before(check)) !== null;
    return [{ ...resultOf(check, after, reason), alreadyFailing }];
  });
  return [run.flat(), { saved: saved.length, run: run.length, complete: run.length === saved.length }];
}

async function findChangedAnswers(
  app: AnswerContext,
  rehearsal: Rehearsal,
  family: FamilyMember[],
  budgets: Budgets,
): Promise<Section<ChangedAnswer[], 'questions'>> {
  const recent = await listRecentQuestions(app);
  const own = new Set(family.map(({ documentId }) => documentId));
  const { citing = [], others = [] } = Object.groupBy(recent, ({ cited }) =>
    [...cited].some((documentId) => own.has(documentId)) ? 'citing' : 'others',
  );
  const { near, screened } = await screen(rehearsal, others, budgets.screening);
  // In turns, so that a much-cited document leaves room for the questions that it would newly answer.
  const affected = [citing, near]
    .flatMap((list) => list.map((asked, turn) => ({ asked, turn })))
    .toSorted((a, b) => a.turn - b.turn);

  const compared = await within(budgets.answers, affected, async ({ asked }): Promise<ChangedAnswer> => {
    const { question, history, timesAsked } = asked;
    const [before, after] = [await rehearsal.before(asked), await rehearsal.after(asked)];
    const removed = rehearsal.removedSourceOf(after);
    const follows = textsOf(history, 'user').at(-1) ?? null;
    return { question, before: before.answer, after: removed ? restsOn(removed) : after.answer, follows, timesAsked };
  });
  return [
    compared.filter(({ before, after }) => before !== after),
    {
      recent: recent.length,
      screened: citing.length + screened,
      affected: affected.length,
      compared: compared.length,
      complete: screened === others.length && compared.length === affected.length,
    },
  ];
}

const restsOn = (source: string): string => `The answer comes from ${source}, which this draft removes.`;

async function findFamilyConflicts(
  app: AnswerContext,
  family: FamilyMember[],
  { asOf, signal }: { asOf: Date; signal?: AbortSignal },
  budgets: Budgets,
): Promise<Section<Preview['conflicts'], 'statements'>> {
  const drafted = family.filter(({ draftId, differs }) => draftId && (differs || family.length === 1));
  // What another part says today is no conflict when this draft changes that too.
  const outgoing = new Set(family.filter(({ differs }) => differs).map(({ documentId }) => documentId));
  const reports = await within(budgets.parts, drafted, async ({ documentId, draftId, source }) => ({
    source,
    ...(await findConflicts(app, { documentId, revisionId: draftId!, asOf }, signal)),
  }));
  return [
    reports
      .flatMap(({ source, conflicts }) => conflicts.map((conflict) => ({ ...conflict, source })))
      .filter(({ otherDocumentId }) => !outgoing.has(otherDocumentId)),
    {
      compared: sum(reports.map(({ compared }) => compared)),
      complete: reports.length === drafted.length && reports.every(({ complete }) => complete),
    },
  ];
}
