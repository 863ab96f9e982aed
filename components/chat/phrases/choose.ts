/* For the server alone, which sends a page only the phrases that it uses. */

import { baseLanguage, languageTag } from '../../../lib/language/index.ts';
import { ar } from './ar.ts';
import { de } from './de.ts';
import { en, type Phrases } from './en.ts';
import { es } from './es.ts';
import { fr } from './fr.ts';
import { it } from './it.ts';
import { ja } from './ja.ts';
import { nl } from './nl.ts';
import { pt } from './pt.ts';
import { zh } from './zh.ts';

export const PHRASES = new Map<string, Phrases>(Object.entries({ en, es, de, fr, pt, it, nl, ja, zh, ar }));

const MAX_WISHES = 20;

export interface Locale {
  /** The language of `phrases`. */
  tag: string;
  phrases: Phrases;
  /** The customer's. It may name a country, or be one that staff serve and the chat has no phrases for. */
  language: string;
}

/** The tags of an `Accept-Language` header, the most wanted first. */
function acceptedTags(header: string): string[] {
  return header
    .split(',', MAX_WISHES)
    .map((entry) => ({ tag: entry.split(';')[0]!, weight: Number(/;\s*q=(.*)/i.exec(entry)?.[1] ?? 1) }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight)
    .map(({ tag }) => tag);
}

/** The first language that can be served, of those `named` and then of the browser's. `listed` are staff's. */
export function chooseLocale(named: string[], acceptLanguage = '', listed: string[] = []): Locale {
  const wishes = [...named.slice(0, MAX_WISHES), ...acceptedTags(acceptLanguage)].flatMap(
    (wish) => languageTag(wish) ?? [],
  );
  const tag = wishes.map(baseLanguage).find((base) => PHRASES.has(base)) ?? 'en';
  const served = new Set([tag, ...listed.map(baseLanguage)]);
  return { tag, phrases: PHRASES.get(tag)!, language: wishes.find((wish) => served.has(baseLanguage(wish))) ?? tag };
}
