/** Tokens for each character, by the first kind that it matches. */
const COSTS: [kind: RegExp, tokens: number][] = [
  [/[a-z ]/, 0.22],
  [/[A-Z]/, 0.7],
  // Many tokenizers give each digit a token, and a sign or a line break mostly has its own.
  [/\p{ASCII}/u, 1],
  [/[\u0080-\u07ff]/, 1],
  [/[\u0800-\uffff]/u, 1.5],
];
const COST_OF_THE_REST = 3;

/** The tokens that a text takes, for a model whose tokenizer is not at hand. It errs on the high side. */
export function estimateTokens(text: string): number {
  let tokens = 0;
  for (const character of text) tokens += COSTS.find(([kind]) => kind.test(character))?.[1] ?? COST_OF_THE_REST;
  return Math.ceil(tokens);
}
