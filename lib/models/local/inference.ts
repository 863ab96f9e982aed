import type { Alignment } from '../types.ts';
import { EMBEDDER_MAX_TOKENS } from './catalog.ts';
import type { Session } from './session.ts';

/*
 * Texts go through a model one at a time. Batching gains little on a CPU, and with int8 weights it
 * would make a text's result depend on its neighbours in the batch.
 */

const TEXT_TOKENS = EMBEDDER_MAX_TOKENS - 2;
const LABEL_TOKENS = 64;
const RERANKER_QUESTION_TOKENS = 96;
const RERANKER_MAX_TOKENS = 320;
const READER_MAX_TOKENS = 384;
const DECODER_START = 0;

async function tokenVectors(session: Session, ids: number[]): Promise<Float32Array[]> {
  const { opening, closing } = session.tokenizer;
  const input = [...opening, ...ids.slice(0, EMBEDDER_MAX_TOKENS - opening.length - closing.length), ...closing];
  const { values, width } = await session.run({
    input_ids: input,
    attention_mask: input.map(() => 1),
    token_type_ids: input.map(() => 0),
  });
  return input.map((_, index) => values.subarray(index * width, (index + 1) * width));
}

function dot(a: Float32Array, b: Float32Array | Int8Array): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index]! * b[index]!;
  return sum;
}

function unitMean(vectors: Float32Array[]): Float32Array {
  const sum = new Float32Array(vectors[0]?.length ?? 0);
  for (const vector of vectors) for (let index = 0; index < sum.length; index++) sum[index]! += vector[index]!;
  const length = Math.sqrt(dot(sum, sum)) || 1;
  for (let index = 0; index < sum.length; index++) sum[index]! /= length;
  return sum;
}

export async function embedText(session: Session, text: string): Promise<number[]> {
  return Array.from(unitMean(await tokenVectors(session, session.tokenizer.ids(text))));
}

export interface EncodedWords {
  whole: Float32Array;
  words: Float32Array[];
}

/** A vector for the whole and one for each word in its context. `words` holds each word's tokens. */
export async function encodeWords(session: Session, words: number[][]): Promise<EncodedWords> {
  const vectors = await tokenVectors(session, words.flat());
  let next = session.tokenizer.opening.length;
  return { whole: unitMean(vectors), words: words.map((ids) => unitMean(vectors.slice(next, (next += ids.length)))) };
}

function wordsOf({ tokenizer }: Session, text: string, maxTokens: number): number[][] {
  const words: number[][] = [];
  for (const id of tokenizer.ids(text).slice(0, maxTokens)) {
    if (words.length > 0 && tokenizer.continuesWord(id)) words.at(-1)!.push(id);
    else words.push([id]);
  }
  return words;
}

export async function alignText(session: Session, question: EncodedWords, text: string): Promise<Alignment> {
  const encoded = await encodeWords(session, wordsOf(session, text, TEXT_TOKENS));
  return {
    cosine: dot(question.whole, encoded.whole),
    wordMatches: question.words.map((word) => Math.max(0, ...encoded.words.map((other) => dot(word, other)))),
  };
}

/** The unit vectors of a part as a whole and then of each word, at a byte a value, since many are kept. */
export type EncodedPart = Int8Array;

/** Few values of a unit vector of this length pass a quarter, and those that do are clipped. */
const BYTE_SCALE = 400;

function packPart(words: Float32Array[]): EncodedPart {
  const vectors = [unitMean(words), ...words];
  const packed = new Int8Array(vectors.length * vectors[0]!.length);
  let at = 0;
  for (const vector of vectors)
    for (const value of vector) packed[at++] = Math.max(-127, Math.min(127, Math.round(value * BYTE_SCALE)));
  return packed;
}

/** Reads as many parts at a time as fit, each time after the first part, which is their label. */
export async function encodeParts(session: Session, [labelText = '', ...texts]: string[]): Promise<EncodedPart[]> {
  const label = wordsOf(session, labelText, LABEL_TOKENS);
  const room = TEXT_TOKENS - label.flat().length;
  const windows: number[][][][] = [[]];
  for (const part of texts.map((text) => wordsOf(session, text, room))) {
    if (windows.at(-1)!.flat(2).length + part.flat().length > room) windows.push([]);
    windows.at(-1)!.push(part);
  }
  const encoded: EncodedPart[] = [];
  for (const parts of windows) {
    const { words } = await encodeWords(session, [...label, ...parts.flat()]);
    const ofLabel = words.splice(0, label.length);
    if (encoded.length === 0) encoded.push(packPart(ofLabel));
    for (const part of parts) encoded.push(packPart(words.splice(0, part.length)));
  }
  return encoded;
}

export function alignPart(question: EncodedWords, part: EncodedPart): Alignment {
  const width = question.whole.length;
  const [whole, ...words] = Array.from({ length: part.length / width }, (_, index) =>
    part.subarray(index * width, (index + 1) * width),
  );
  const cosine = (a: Float32Array, b: Int8Array): number => dot(a, b) / BYTE_SCALE;
  return {
    cosine: whole ? cosine(question.whole, whole) : 0,
    wordMatches: question.words.map((word) => Math.max(0, ...words.map((other) => cosine(word, other)))),
  };
}

export async function rerankText(session: Session, question: string, text: string): Promise<number> {
  const { ids, opening, separator, closing } = session.tokenizer;
  // What is being asked comes last in a long message, so the start is what gets cut.
  const first = [...opening, ...ids(question).slice(-RERANKER_QUESTION_TOKENS), ...separator];
  const second = [...ids(text).slice(0, RERANKER_MAX_TOKENS - first.length - 1), ...closing];
  const { values } = await session.run({
    input_ids: [...first, ...second],
    token_type_ids: [...first.map(() => 0), ...second.map(() => 1)],
  });
  return values[0]!;
}

/** Scores the reply's first two tokens, which takes one pass and no generation. */
export async function replyLikelihood(session: Session, prompt: string, reply: string): Promise<number> {
  const { ids, closing } = session.tokenizer;
  const wanted = ids(reply).slice(0, 2);
  const { values, width } = await session.run({
    input_ids: [...ids(prompt).slice(1 - READER_MAX_TOKENS), ...closing],
    decoder_input_ids: [DECODER_START, ...wanted.slice(0, -1)],
  });
  return wanted.reduce((sum, id, step) => sum + values[step * width + id]!, 0);
}
