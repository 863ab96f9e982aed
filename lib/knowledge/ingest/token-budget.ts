import type { TokenLimit } from '../../models/index.ts';
import { loadTokenizer, type TextTokenizer } from '../../models/local/tokenizer.ts';
import type { TokenBudget } from './split.ts';

/** For the special tokens and a model's passage prefix. */
const RESERVED_TOKENS = 8;
const MAX_REMEMBERED_WORDS = 200_000;

const counters = new Map<string, (text: string) => number>();

export function tokenBudget({ maxTokens, tokenizerFolder }: TokenLimit): TokenBudget {
  if (tokenizerFolder && !counters.has(tokenizerFolder)) {
    counters.set(tokenizerFolder, wordByWord(loadTokenizer(tokenizerFolder)));
  }
  return {
    maxTokens: maxTokens - RESERVED_TOKENS,
    count: tokenizerFolder ? counters.get(tokenizerFolder)! : (text) => Buffer.byteLength(text),
  };
}

/** No token spans a space, and the splitter measures the same words again and again. */
function wordByWord(tokenizer: TextTokenizer): (text: string) => number {
  const known = new Map<string, number>();
  return (text) => {
    if (known.size > MAX_REMEMBERED_WORDS) known.clear();
    let total = 0;
    for (const word of text.split(/[ \n]+/)) {
      if (!known.has(word)) known.set(word, tokenizer.ids(word).length);
      total += known.get(word)!;
    }
    return total;
  };
}
