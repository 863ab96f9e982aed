import fc from 'fast-check';
import { isFootnoteError } from '../../lib/common/errors.ts';

/** `FUZZ_RUNS` raises every count, and `FUZZ_SEED` tries other inputs. */
export function runs(byDefault) {
  const { FUZZ_RUNS, FUZZ_SEED } = process.env;
  return { numRuns: Math.max(byDefault, Number(FUZZ_RUNS ?? 0)), ...(FUZZ_SEED && { seed: Number(FUZZ_SEED) }) };
}

/** Any UTF-16, halves of pairs and NUL included. */
const noise = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 4 }),
  fc.string({ maxLength: 6 }),
  fc.constantFrom('\0', '\ud83d', '\ude00', '\u202e', '\ufeff', '\u00a0', 'İ', 'ß', 'ﷺ', '٣', '🙂', '退', '\r', '\t'),
  fc.constantFrom('__proto__', 'constructor', 'toString'),
);

/** Mostly a format's own tokens, which reach further into a parser than random characters do. */
export function soup(tokens, maxLength = 40) {
  const piece = fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...tokens) }, { weight: 1, arbitrary: noise });
  return fc.array(piece, { maxLength, size: 'max' }).map((pieces) => pieces.join(''));
}

/** The result, or undefined for a refusal that blames the input. Anything else is thrown. */
export async function resultOrRefusal(work) {
  try {
    return await work();
  } catch (error) {
    if (isFootnoteError(error) && error.status < 500) return undefined;
    throw error;
  }
}
