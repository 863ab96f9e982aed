import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Tokenizer } from '@huggingface/tokenizers';

export interface TextTokenizer {
  /** Without the special tokens at either end. */
  ids(text: string): number[];
  /** The special tokens that open and close a sequence. */
  opening: number[];
  closing: number[];
  continuesWord(id: number): boolean;
}

export function loadTokenizer(folder: string): TextTokenizer {
  const readJson = (name: string): object => JSON.parse(readFileSync(join(folder, name), 'utf8'));
  const tokenizer = new Tokenizer(readJson('tokenizer.json'), readJson('tokenizer_config.json'));
  const ids = (text: string): number[] => tokenizer.encode(text, { add_special_tokens: false }).ids;
  const special: number[] = tokenizer.encode('').ids;
  return {
    ids,
    opening: special.slice(0, -1),
    closing: special.slice(-1),
    continuesWord: (id) => tokenizer.id_to_token(id)?.startsWith('##') ?? false,
  };
}
