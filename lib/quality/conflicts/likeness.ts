import type { RelevanceModels } from '../../models/index.ts';

export interface Likeness {
  /** For each of `texts`, its cosine with each of `others`. */
  between(texts: string[], others: string[]): Promise<number[][]>;
  of(text: string, other: string): Promise<number>;
  /** For each word, read in its sentence, the cosine with the nearest word of `text`. */
  inContext(words: string[], text: string): Promise<number[]>;
}

const dot = (a: number[], b: number[]): number => a.reduce((total, value, index) => total + value * b[index]!, 0);

/** Compares texts by meaning, embedding each once and behind any customer's question. */
export function createLikeness(relevance: RelevanceModels): Likeness {
  const vectors = new Map<string, number[]>();
  async function between(texts: string[], others: string[]): Promise<number[][]> {
    const unknown = [...new Set([...texts, ...others])].filter((text) => !vectors.has(text));
    const embedded = unknown.length > 0 ? await relevance.embed(unknown, 'ingest') : [];
    for (const [index, vector] of embedded.entries()) vectors.set(unknown[index]!, vector);
    return texts.map((text) => others.map((other) => dot(vectors.get(text)!, vectors.get(other)!)));
  }
  return {
    between,
    of: async (text, other) => (await between([text], [other]))[0]![0]!,
    inContext: async (words, text) => (await relevance.align(words, [text]))[0]!.wordMatches,
  };
}
