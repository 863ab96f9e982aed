import type { Passage, Scope } from '../../../db/queries/search.ts';
import { findChunksAround, listAllChunks } from '../../../db/queries/sections.ts';
import { sum } from '../../common/index.ts';
import { continuesSection, joinChunks, runsOf, withWholeThoughts } from '../../knowledge/index.ts';
import { estimateTokens } from '../../models/index.ts';
import type { PlatformContext } from '../../platform/index.ts';
import { type Evidence, toEvidence } from './evidence.ts';

/** What a chat model is sent of the documents. */
export interface Context {
  evidence: Evidence[];
  /** True when that is all there is, so that searching again could find nothing new. */
  isWhole: boolean;
}

/** A longer section is read around the passage that was found, this many chunks either way. */
const REACH = 3;
/** A passage is what a citation opens, so a longer run of chunks is sent as several. */
const CHUNKS_A_PASSAGE = 2 * REACH + 1;
/** No token stands for more than this, so documents with more bytes than it allows need not be read to know that. */
const MOST_BYTES_A_TOKEN = 6;

/** As the model reads it: its number, where it stands, and its text. */
export const asSent = ({ passage, text }: Evidence, index: number): string =>
  `[${index + 1}] ${[passage.title, ...passage.headingPath].join(' > ')}\n${text}\n`;

const tokensOf = (evidence: Evidence[]): number => sum(evidence.map((one) => estimateTokens(asSent(one, 10)) + 1));
const readable = (passages: Passage[]): Evidence[] => passages.map(toEvidence).filter(({ units }) => units.length > 0);

/** A citation names one page. */
const sectionsOf = (chunks: Passage[]): Passage[][] =>
  runsOf(chunks, (before, after) => continuesSection(before, after) && before.page === after.page).flatMap((run) =>
    Array.from({ length: Math.ceil(run.length / CHUNKS_A_PASSAGE) }, (_, part) =>
      run.slice(part * CHUNKS_A_PASSAGE, (part + 1) * CHUNKS_A_PASSAGE),
    ),
  );

/** `found` is best first. All the documents if they fit in `tokens`, and otherwise the sections around what was found. */
export async function gatherContext(
  app: PlatformContext,
  scope: Scope,
  found: Passage[],
  tokens: number,
): Promise<Context> {
  const { TOP_K, SIMILARITY_THRESHOLD } = app.config;
  if (TOP_K !== undefined) {
    const choices = [...new Set(await withWholeThoughts(app.db, found))].map((passage) => [passage]);
    return { evidence: fill(choices, tokens), isWhole: false };
  }
  if (SIMILARITY_THRESHOLD === undefined) {
    const all = await listAllChunks(app.db, scope, tokens * MOST_BYTES_A_TOKEN);
    const evidence = all && readable(sectionsOf(all).map((run) => joinChunks(run)));
    if (evidence && tokensOf(evidence) <= tokens) return { evidence, isWhole: true };
  }

  const rankOf = new Map(found.map(({ chunkId }, rank) => [chunkId, rank]));
  const choices = sectionsOf(await findChunksAround(app.db, found, REACH))
    .flatMap((run) => {
      const rank = Math.min(...run.map(({ chunkId }) => rankOf.get(chunkId) ?? Infinity));
      return rank === Infinity ? [] : [{ rank, sizes: [joinChunks(run, found[rank]), found[rank]!] }];
    })
    .sort((a, b) => a.rank - b.rank);
  return {
    evidence: fill(
      choices.map(({ sizes }) => sizes),
      tokens,
    ),
    isWhole: false,
  };
}

/** Takes the first of each choice of passages that there is still room for. */
function fill(choices: Passage[][], tokens: number): Evidence[] {
  const taken: Evidence[] = [];
  for (const sizes of choices) {
    const fitting = readable(sizes).find((evidence) => tokensOf([evidence]) <= tokens);
    if (!fitting) continue;
    taken.push(fitting);
    tokens -= tokensOf([fitting]);
  }
  return taken;
}
