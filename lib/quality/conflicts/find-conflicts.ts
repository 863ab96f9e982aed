import type { Passage, Scope } from '../../../db/queries/search.ts';
import { type DraftQuery, listPassagesChangedFirst, listPassagesInForce } from '../../../db/queries/statements.ts';
import { retrieve, type SearchContext } from '../../knowledge/index.ts';
import { agree, type Figure } from '../../language/english/figures.ts';
import { CONFLICT_FROM, type Contradiction, contradictions } from './compare.ts';
import { counterpartsOf, isAccountedFor, type Located, locateStatements, replacedFigures } from './counterparts.ts';
import type { Comparers } from './features.ts';
import { createLikeness } from './likeness.ts';
import { withTitleAndHeading } from './statements.ts';

export interface Conflict {
  text: string;
  heading: string;
  otherDocumentId: string;
  otherSource: string;
  otherText: string;
  otherHeading: string;
  /** The figures that differ, as written in `text`. */
  values: string[];
  otherValues: string[];
}

export interface ConflictReport {
  conflicts: Conflict[];
  /** How many of the draft's statements with a figure were checked against the other documents. */
  compared: number;
  /** False when a limit left some unchecked. */
  complete: boolean;
}

/** What a statement is judged among, and the probability from which it is reported. */
interface Setting {
  draft: Located[];
  others: Located[];
  from: number;
  /** The figures that this statement had before the draft changed it. */
  replaced: Figure[];
}

/** A doubtful alarm on a statement that is already live would come back with every edit of its document. */
const UNCHANGED_CONFLICT_FROM = 0.8;
/** A like statement that still gives the very figure which the draft replaces has most likely been left behind. */
const LEFT_BEHIND_CONFLICT_FROM = 0.1;
const TIME_LIMIT_MS = 8000;
const MAX_PASSAGES = 2000;
const MAX_CONFLICTS = 100;
/** Statements of one passage share a search, but too many would blur its query. */
const STATEMENTS_PER_SEARCH = 4;
const PASSAGES_PER_SEARCH = 30;

const keyOf = ({ heading, text }: Located): string => `${heading}\n${text}`;

/** The statements in the groups that are searched for together. Those that are new in the draft come first. */
function searchOrder(draft: Located[], known: Set<string>): Located[][] {
  const distinct = [...Map.groupBy(draft, keyOf).values()].map(([first]) => first!);
  return [false, true].flatMap((isKnown) => {
    const statements = distinct.filter((statement) => known.has(keyOf(statement)) === isKnown);
    return [...Map.groupBy(statements, ({ passage }) => passage).values()].flatMap((group) =>
      Array.from({ length: Math.ceil(group.length / STATEMENTS_PER_SEARCH) }, (_, index) =>
        group.slice(index * STATEMENTS_PER_SEARCH, (index + 1) * STATEMENTS_PER_SEARCH),
      ),
    );
  });
}

async function passagesLike(
  app: SearchContext,
  group: Located[],
  scope: Scope,
  signal?: AbortSignal,
): Promise<Passage[]> {
  const question = group.map(withTitleAndHeading).join(' ');
  const { candidates } = await retrieve(app, { question, history: [], scope, limit: PASSAGES_PER_SEARCH, signal });
  return candidates.map(({ passage }) => passage);
}

function describe(own: Located, other: Located, found: Contradiction[]): Conflict {
  return {
    text: own.text,
    heading: own.heading,
    otherDocumentId: other.passage.documentId,
    otherSource: other.passage.source,
    otherText: other.text,
    otherHeading: other.heading,
    values: found.map(({ figure }) => figure.written),
    otherValues: found.map(({ otherFigure }) => otherFigure.written),
  };
}

/** A statement's conflicts. Each of its figures is set against one statement of a document at most: the likeliest. */
async function conflictsOf(
  comparers: Comparers,
  own: Located,
  { draft, others, from, replaced }: Setting,
): Promise<Conflict[]> {
  const found: (Contradiction & { other: Located })[] = [];
  for (const other of await counterpartsOf(comparers.likeness, own, others)) {
    const beside = others.filter(({ passage }) => passage.documentId === other.passage.documentId);
    for (const contradiction of await contradictions(comparers, own, other, LEFT_BEHIND_CONFLICT_FROM)) {
      if (contradiction.probability < from && !replaced.some((old) => agree(old, contradiction.otherFigure))) continue;
      const ours = { statement: own, figure: contradiction.figure };
      const theirs = { statement: other, figure: contradiction.otherFigure };
      const isMismatched =
        (await isAccountedFor(comparers.likeness, ours, theirs, beside)) ||
        (await isAccountedFor(comparers.likeness, theirs, ours, draft));
      if (!isMismatched) found.push({ ...contradiction, other });
    }
  }
  const rivals = Map.groupBy(
    found.toSorted((a, b) => b.probability - a.probability),
    ({ figure, other }) => `${figure.start} ${other.passage.documentId}`,
  );
  const likeliest = [...rivals.values()].map(([first]) => first!).toSorted((a, b) => a.figure.start - b.figure.start);
  return [...Map.groupBy(likeliest, ({ other }) => other)].map(([other, figures]) => describe(own, other, figures));
}

/** The statements of a revision whose figures, periods or dates contradict another document in force. */
export async function findConflicts(
  app: SearchContext,
  query: DraftQuery,
  signal?: AbortSignal,
  timeLimitMs = TIME_LIMIT_MS,
): Promise<ConflictReport> {
  const deadline = performance.now() + timeLimitMs;
  const passages = await listPassagesChangedFirst(app.db, query, MAX_PASSAGES + 1);
  const draft = passages.slice(0, MAX_PASSAGES).flatMap(locateStatements);
  const inForce = (await listPassagesInForce(app.db, query, MAX_PASSAGES)).flatMap(locateStatements);
  const known = new Set(inForce.map(keyOf));
  const drafted = new Set(draft.map(keyOf));
  const dropped = inForce.filter((statement) => !drafted.has(keyOf(statement)));
  const scope: Scope = { asOf: query.asOf, audience: 'staff', exceptDocumentId: query.documentId, withCurated: true };
  const comparers = { dictionary: app.dictionary, likeness: createLikeness(app.relevance) };
  const alreadyRead = new Map<number, Located[]>();
  const read = (passage: Passage): Located[] => {
    if (!alreadyRead.has(passage.chunkId)) alreadyRead.set(passage.chunkId, locateStatements(passage));
    return alreadyRead.get(passage.chunkId)!;
  };

  const conflicts: Conflict[] = [];
  let compared = 0;
  for (const group of searchOrder(draft, known)) {
    let others: Located[] | undefined;
    for (const statement of group) {
      signal?.throwIfAborted();
      const isSpent = performance.now() > deadline || conflicts.length >= MAX_CONFLICTS;
      if (isSpent) return { conflicts, compared, complete: false };
      others ??= (await passagesLike(app, group, scope, signal)).flatMap(read);
      const from = known.has(keyOf(statement)) ? UNCHANGED_CONFLICT_FROM : CONFLICT_FROM;
      const replaced = known.has(keyOf(statement)) ? [] : replacedFigures(statement, dropped);
      conflicts.push(...(await conflictsOf(comparers, statement, { draft, others, from, replaced })));
      compared++;
    }
  }
  return { conflicts, compared, complete: passages.length <= MAX_PASSAGES };
}
