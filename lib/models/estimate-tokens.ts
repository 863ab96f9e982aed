/** Tokens for each character of a kind. A character is of the first kind that it matches. */
const COSTS: [kind: RegExp, tokens: number][] = [
  // Long words are rare ones, or not English, and are cut finer.
  [/(?<=[a-z]{7})[a-z]+/g, 0.4],
  [/[a-z ]+/g, 0.19],
  [/[A-Z]+/g, 0.7],
  // An accent stands for the words around it too, which are not English either.
  [/[À-ž]+/g, 3],
  // Many tokenizers give each digit a token, and a sign or a line break mostly has its own.
  [/[\0-\u07ff]+/g, 1],
  // Chinese, Japanese and Indic scripts. An emoji counts twice, by its length.
  [/[^]+/g, 1.5],
];

/** The tokens that a text takes, for a model whose tokenizer is not at hand. It errs on the high side. */
export function estimateTokens(text: string): number {
  let tokens = 0;
  let rest = text;
  for (const [kind, cost] of COSTS) {
    const others = rest.replace(kind, '');
    tokens += (rest.length - others.length) * cost;
    rest = others;
  }
  return Math.ceil(tokens);
}
