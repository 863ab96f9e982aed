import type { EmbeddedPattern } from '../../../db/queries/patterns.ts';
import { splitSentences } from '../../language/index.ts';
import type { RelevanceModels } from '../../models/index.ts';

const DIMENSIONS = 384;
/** What the embedder reads whole. */
const RUN = /\S[^]{0,399}(?=\s|$)|\S[^]{0,399}/gu;
const MAX_SENTENCES = 60;
const MAX_EXAMPLE_LINES = 12;
const MIN_WORDS = 3;
/** From this cosine up, a piece says much the same as the pattern. */
const CLOSE = 0.6;

type Vectors = Pick<EmbeddedPattern, 'badVectors' | 'goodVectors'>;
type Wording = Pick<EmbeddedPattern, 'name' | 'description'> &
  Partial<Pick<EmbeddedPattern, 'badExample' | 'goodExample'>>;

const runsOf = (text: string): string[] => text.replace(/\s+/g, ' ').trim().match(RUN) ?? [];

/** A greeting or a closing brace is near to too much. */
const saysSomething = (piece: string): boolean => (piece.match(/[\p{L}\d]+/gu)?.length ?? 0) >= MIN_WORDS;

function piecesOfExample(example?: string | null): string[] {
  const lines = (example ?? '').split('\n').flatMap(runsOf).filter(saysSomething).slice(0, MAX_EXAMPLE_LINES);
  return [...runsOf(example ?? ''), ...lines];
}

/** One bad sentence is lost in the vector of a long text, so each is read alone too, or with as few others as fit the limit. */
function piecesOfText(text: string): string[] {
  const sentences = text.split('\n').flatMap(splitSentences).filter(saysSomething);
  const size = Math.ceil(sentences.length / MAX_SENTENCES);
  const groups = Map.groupBy(sentences, (_, place) => Math.floor(place / size));
  return [...runsOf(text), ...[...groups.values()].flatMap((group) => runsOf(group.join(' ')))];
}

async function embed(relevance: RelevanceModels, pieces: string[]): Promise<number[][]> {
  return pieces.length > 0 ? relevance.embed([...new Set(pieces)], 'question') : [];
}

export const embedText = (relevance: RelevanceModels, text: string): Promise<number[][]> =>
  embed(relevance, piecesOfText(text));

export async function embedPattern(
  relevance: RelevanceModels,
  { name, description, badExample, goodExample }: Wording,
): Promise<Vectors> {
  const pack = async (pieces: string[]): Promise<Buffer> =>
    Buffer.from(Float32Array.from((await embed(relevance, pieces)).flat()).buffer);
  return {
    badVectors: await pack([...runsOf(`${name}. ${description}`), ...piecesOfExample(badExample)]),
    goodVectors: await pack(piecesOfExample(goodExample)),
  };
}

function nearestCosine(vector: number[], packed: Float32Array): number {
  let nearest = -1;
  for (let start = 0; start < packed.length; start += DIMENSIONS) {
    let cosine = 0;
    for (let at = 0; at < DIMENSIONS; at++) cosine += vector[at]! * packed[start + at]!;
    nearest = Math.max(nearest, cosine);
  }
  return Math.min(1, nearest);
}

/** Copied, since a buffer from the driver need not be aligned for floats. */
const unpack = (bytes: Buffer): Float32Array => new Float32Array(new Uint8Array(bytes).buffer);

/** "Never share your password" is near to asking for one, so a piece is close only if it is nearer to bad than to good. */
export function likeness(pieces: number[][], pattern: Vectors): { score: number; close: boolean } {
  const [bad, good] = [unpack(pattern.badVectors), unpack(pattern.goodVectors)];
  const scores = pieces.map((piece) => nearestCosine(piece, bad));
  return {
    score: Math.max(-1, ...scores),
    close: scores.some((score, place) => score >= CLOSE && score > nearestCosine(pieces[place]!, good)),
  };
}
