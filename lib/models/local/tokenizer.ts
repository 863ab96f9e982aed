import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Tokenizer } from '@huggingface/tokenizers';

export interface TextTokenizer {
  /** Without the special tokens at either end. */
  ids(text: string): number[];
  /** The special tokens that open and close a sequence. */
  opening: number[];
  closing: number[];
  /** Those that stand between the two texts of a pair. */
  separator: number[];
  continuesWord(id: number): boolean;
}

/** SentencePiece marks the start of a word, where WordPiece marks the rest with `##`. Chinese and Japanese have no such marks. */
const CONTINUES_PIECE = /^[[\p{L}\p{N}\p{M}]--[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]]/v;

const loaded = new Map<string, TextTokenizer>();

export function loadTokenizer(folder: string): TextTokenizer {
  if (!loaded.has(folder)) loaded.set(folder, readTokenizer(folder));
  return loaded.get(folder)!;
}

function readTokenizer(folder: string): TextTokenizer {
  const readJson = (name: string): object => JSON.parse(readFileSync(join(folder, name), 'utf8'));
  const tokenizer = new Tokenizer(readJson('tokenizer.json'), readJson('tokenizer_config.json'));
  const ids = (text: string): number[] => tokenizer.encode(text, { add_special_tokens: false }).ids;
  const special: number[] = tokenizer.encode('').ids;
  const pair: number[] = tokenizer.encode('a', { text_pair: 'a' }).ids;
  const marksStarts = tokenizer.id_to_token(ids('a')[0]!)?.startsWith('▁');
  const continuation = marksStarts ? CONTINUES_PIECE : /^##/;
  return {
    ids,
    opening: special.slice(0, -1),
    closing: special.slice(-1),
    separator: pair.slice(special.length, -2),
    continuesWord: (id) => continuation.test(tokenizer.id_to_token(id) ?? ''),
  };
}
