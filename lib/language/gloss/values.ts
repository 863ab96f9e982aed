import { AGE, claimedValues, PAIR, supportedValues, withScalesInDigits } from '../english/values.ts';
import { readingOf } from '../shipped.ts';
import { isEnglishTag } from '../tags.ts';

/** Whether a language says "at 14 hours", or just "at the 2", for a time of day. */
const tellsTimeInHours = (language: string): boolean => !isEnglishTag(language) && !readingOf(language)?.oClock;

const amountsOf = (values: Iterable<string>, kind: string): number[] =>
  [...values].flatMap((value) => (value.startsWith(`${kind}:`) ? Number(value.split(':')[1]) : []));

/**
 * What a glossed passage vouches for to a sentence, when either is not English. Languages differ in what they leave
 * unsaid: "aged 18" is "18 Jahre", and "9 p.m." is "21 h" or "las 9".
 */
export function valuesAcross(glossed: string, passageLanguage: string, sentenceLanguage: string): Set<string> {
  const values = supportedValues(withScalesInDigits(glossed));
  const hours = amountsOf(values, 'time');
  const ages = [...glossed.matchAll(AGE)].flatMap((match) => match.slice(1).filter(Boolean));
  const alsoSaid = [
    PAIR.test(glossed) ? '2' : '',
    ...ages.map((age) => `${age} years`),
    ...hours.map((hour) => `${hour}, ${hour % 12 || 12}`),
    ...(tellsTimeInHours(sentenceLanguage) ? hours.map((hour) => `${hour} hours`) : []),
    ...(tellsTimeInHours(passageLanguage) ? amountsOf(values, 'number') : [])
      .filter((hour) => Number.isInteger(hour) && hour <= 24)
      .map((hour) => `${hour}:00`),
  ];
  // A translator puts a 1 for "a", "each" or "once".
  return new Set([...values, ...alsoSaid.flatMap(claimedValues), 'number:1']);
}
