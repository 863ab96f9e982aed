import { type Dictionary, loadDictionary } from './english/dictionary.ts';
import { detectLanguage, hasEnglishGrammar, sampleOf, stopWordShare } from './identify.ts';
import { baseLanguage, languageTag } from './tags.ts';

/** Of running text, a third or more are such words. */
const LEAST_STOP_WORDS = 0.12;

let dictionary: Promise<Dictionary> | undefined;

/** A list of product names or a page of code resembles some language by chance, but has none of its grammar. */
function isProseIn(language: string, sample: string): boolean {
  const words = sample.toLowerCase().match(/[\p{L}\p{M}]+/gu) ?? [];
  const beyondAscii = words.filter((word) => /[^a-z]/.test(word));
  return beyondAscii.length >= 0.2 * words.length || stopWordShare(language, words) >= LEAST_STOP_WORDS;
}

/** The tag that a document declares, unless its text is plainly in another language, as when a template was never changed. */
export async function documentLanguage(text: string, declared?: string): Promise<string | undefined> {
  const [tag, sample] = [languageTag(declared), sampleOf(text)];
  const shown = hasEnglishGrammar(sample)
    ? 'en'
    : await detectLanguage(sample, { expected: [tag], dictionary: await (dictionary ??= loadDictionary()) });
  if (!shown || (tag && baseLanguage(tag) === shown)) return tag;
  return shown === 'en' || isProseIn(shown, sample) ? shown : tag;
}
