import { SPELLED_NUMBER, UNIT } from '../english/values.ts';
import { compile, oneOf, unaccented, UNSPACED, wholeWords, WORD_END } from '../patterns.ts';
import { readingOf, SHIPPED } from '../shipped.ts';
import { baseLanguage, isEnglishTag } from '../tags.ts';
import type { Reading, UnitName } from '../types.ts';
import { dates, times, weekdays } from './calendar.ts';
import { describeLocale, keyOf, type Locale } from './locale.ts';
import { asciiDigits, NUMBER, plainSeparators, spelledNumbers, type Step } from './numbers.ts';

/*
 * A gloss is a text with its figures, its countries and a few words such as "not" put into English, and the rest left
 * as it is: "Nach Österreich kostet es nicht 7,90 €" gives "Nach Austria kostet es not €7.90". So the one reader of
 * English values serves every language, and a sentence can be compared with a passage in another.
 */

/** Addresses and codes, which are the same in every language. */
const VERBATIM =
  /(\]\([^\s)]{1,500}\)|(?<![\w.+-])(?:[\w.+-]{1,64}@|[a-z]{1,10}:\/\/)[!-~]+|(?<![\w.-])(?:[a-z\d-]{2,63}\.){1,8}[a-z]{2,}\b(?:\/[!-~]*)?|\b(?!EUR|USD|GBP)[A-Z]{1,4}(?:-[A-Z]{0,4})?\d[A-Z\d]*\b)/;
const SCRIPT_CHANGE = new RegExp(`(?<=[${UNSPACED}])(?=[!-~])|(?<=[!-~])(?=[${UNSPACED}])`, 'gu');
const SIGN = '[$£€¥]';
/** The Dutch "ten" and the like, unless an English unit shows that English is being quoted. */
const FALSE_NUMBER = new RegExp(`(?!one\\b)${SPELLED_NUMBER.source}(?![ -](?:${UNIT})\\b)`, 'gi');

function quantities(locale: Locale, unit: string, reading?: Reading): Step {
  const own = Object.entries(reading?.units ?? {}).map(([name, pattern]) => ({
    name: name as UnitName,
    pattern: compile(`^(?:${pattern})$`),
  }));
  const to = reading?.to ?? '-';
  const between = `(?:-|${to}|${oneOf([locale.and, locale.or].filter(Boolean))})`;
  const quantity = compile(
    `(?<![\\d.:]|${SIGN} ?)(?:(${NUMBER}) ?${between} ?)?(${NUMBER})[ '-]?(?:d(?:e |'))?(?:(?:us|ca|au)? ?(${SIGN})(?!\\d)|(${unit})${WORD_END})`,
    'g',
  );
  const counted = compile(
    `(?<!\\d ?)${wholeWords(`(?:${reading?.prefixes ?? ''})?(${oneOf(locale.counted.keys())})`)}`,
    'g',
  );
  const codeFirst = compile(`\\b(eur|usd|gbp) ?(${NUMBER})`, 'g');
  return (text) =>
    text
      .replace(codeFirst, '$2 $1')
      .replace(quantity, (_, low: string | undefined, high: string, sign?: string, written = '') => {
        const name =
          sign ?? own.find(({ pattern }) => pattern.test(written))?.name ?? locale.units.get(keyOf(written))!;
        const amounts = low ? [low, high] : [high];
        if (name === 'years' && /^[12]\d{3}$/.test(high)) return ` ${amounts.join('-')} `;
        return name.length === 1
          ? ` ${amounts.map((amount) => name + amount).join('-')} `
          : ` ${amounts.join('-')} ${name} `;
      })
      .replace(counted, (_, name: string) => ` ${locale.counted.get(keyOf(name))} `);
}

function words({ regions, and, or }: Locale, reading?: Reading): Step {
  const glossary = Object.entries({ ...reading?.glossary, and: oneOf(and ? [and] : []), or: oneOf(or ? [or] : []) });
  const patterns = [oneOf(regions.keys()), ...glossary.map(([, pattern]) => pattern)];
  const any = compile(
    wholeWords(`(?:${reading?.prefixes ?? ''})??(?:${patterns.map((one) => `(${one})`).join('|')})`),
    'g',
  );
  return (text) =>
    text.replace(any, (_, region: string | undefined, ...found: unknown[]) =>
      region ? ` ${regions.get(keyOf(region))} ` : ` ${glossary[found.findIndex(Boolean)]![0]} `,
    );
}

/** An opening "Nein," answers the question, and denies nothing in its own sentence. */
function openingAnswer(language: string): Step {
  const { yes = '(?!)', no = '(?!)' } = SHIPPED.get(baseLanguage(language))?.phrases ?? {};
  const opening = compile(`^[\\s¡*]*(?:(${yes})|${no})(?= ?[,.!])`);
  return (text) => text.replace(opening, (_, isYes?: string) => (isYes ? 'Yes' : 'Nope'));
}

function glosserFor(language: string): Step {
  const [locale, reading] = [describeLocale(language), readingOf(language)];
  const unit = `(?:${[...Object.values(reading?.units ?? {}), oneOf(locale.units.keys())].join('|')})`;
  const idioms = (reading?.idioms ?? []).map(([pattern, plain]): Step => {
    const idiom = compile(`(?<![a-z])(?:${pattern})(?:(?<![a-z])|(?![a-z]))`, 'g');
    return (text) => text.replace(idiom, unaccented(plain));
  });
  const percent = compile(
    wholeWords(oneOf([...locale.units.keys()].filter((name) => locale.units.get(name) === 'percent'))),
    'g',
  );
  const steps: Step[] = [
    openingAnswer(language),
    ...idioms,
    // "Pour cent" holds a number word.
    (text) => text.replace(percent, '%'),
    weekdays(locale, reading),
    plainSeparators(locale),
    spelledNumbers(locale, unit, reading),
    dates(locale),
    times(locale, reading),
    quantities(locale, unit, reading),
    words(locale, reading),
    (text) => text.replace(FALSE_NUMBER, '').replace(/^Nope/, 'No'),
  ];
  return (text) => steps.reduce((glossed, step) => step(glossed), text);
}

/** By the locale that `Intl` takes a tag for, of which there are only so many. */
const glossers = new Map<string, Step>();

/** English, and a language that `Intl` does not know, are left as they are. */
export function gloss(text: string, language: string | null | undefined): string {
  if (isEnglishTag(language) || Intl.NumberFormat.supportedLocalesOf(language!).length === 0) return text;
  const { locale } = new Intl.NumberFormat(language!).resolvedOptions();
  if (!glossers.has(locale)) glossers.set(locale, glosserFor(locale));
  const plain = unaccented(
    asciiDigits(text)
      .replace(/，(?![\d０-９]{3})|[、،]/g, ', ')
      .replace(/[。；؛]/g, '; '),
  );
  return plain
    .split(VERBATIM)
    .map((part, index) => (index % 2 === 1 ? part : glossers.get(locale)!(part)))
    .join('')
    .replace(SCRIPT_CHANGE, ' ')
    .replace(/ +(?=[ ,.;])/g, '')
    .trim();
}
