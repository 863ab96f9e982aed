import { hash } from 'node:crypto';

export interface EmbeddedWording {
  text: string;
  wordingKey: string;
  vector: number[];
}

/** The same for questions that differ only in case, spacing or final punctuation. */
export function wordingKeyOf(question: string): string {
  const plain = question.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ');
  return hash('sha256', plain.replace(/(?<![?!.。 ])[?!.。 ]+$/, '').trim(), 'base64url');
}
