import type { CheckFields } from '../../../db/queries/checks.ts';
import type { Answer } from '../../answer/index.ts';

/** Without the differences that a reader would not call one: case, spacing, kinds of dash and quote, Markdown. */
const plain = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\\*`]/g, '')
    .replace(/\p{Pd}/gu, '-')
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/\s+/g, ' ')
    .trim();

/** A figure must stand whole: "5 days" is not in "15 days", nor "$4" in "$4.99". */
export function holdsPhrase(answer: string, phrase: string): boolean {
  const wanted = plain(phrase);
  const before = /^\d/.test(wanted) ? String.raw`(?<!\d[.,]?)` : '';
  const after = /\d$/.test(wanted) ? String.raw`(?![.,]?\d)` : '';
  return new RegExp(before + wanted.replace(/[$()+.?[\]^{|}]/g, '\\$&') + after).test(plain(answer));
}

/** Why an answer fails a check, or null when it passes. */
export function faultOf({ expect, refuse }: CheckFields, { status, answer }: Answer): string | null {
  if (refuse) return status === 'refused' ? null : 'It should be refused, but got a reply.';
  if (status !== 'answered')
    return `It should be answered, but ${status === 'refused' ? 'was refused' : 'was not taken for a question'}.`;
  const missing = expect.filter((phrase) => !holdsPhrase(answer, phrase));
  return missing.length > 0 ? `The answer lacks ${missing.map((phrase) => `“${phrase}”`).join(' and ')}.` : null;
}
