import { languageTag } from '../../language/index.ts';

/** A document, as far as it can be told from another of its title. */
export interface Namesake {
  source: string;
  language?: string | null;
}

const MAX_LENGTH = 60;
const LOCALE_STEP = /^[a-z]{2}[-_][a-z]{2}$/i;
/** An article's number or a hash. A year says something. */
const IDENTIFIER = /^(?!(?:19|20)\d\d$)(?:\d{3,}|[\da-f]{12,})$/i;
const NO_NAME = /^(?:index|html?|php|aspx?|zip)$/i;

/** The folders of a file, or the whole path of a web page, whose last step is often the only one that differs. */
function stepsOf(source: string): string[] {
  const url = /^https?:/.test(source) ? URL.parse(source) : null;
  if (!url) return source.split('/').slice(0, -1);
  return url.pathname.split('/').map((step) => new URLSearchParams(`step=${step}`).get('step') ?? step);
}

function countryOf({ source, language }: Namesake): string | undefined {
  const tags = [stepsOf(source).find((step) => LOCALE_STEP.test(step)), language ?? undefined].map(languageTag);
  const locale = tags.map((tag) => (tag ? new Intl.Locale(tag) : undefined)).find((one) => one?.region);
  return (
    locale && new Intl.DisplayNames([locale.language, 'en'], { type: 'region', fallback: 'none' }).of(locale.region!)
  );
}

const wordsOf = ({ source, language }: Namesake): string[] =>
  stepsOf(source)
    .filter((step) => !LOCALE_STEP.test(step) && step !== language?.slice(0, 2))
    .flatMap((step) => step.match(/\d+(?:\.\d+)+|[\p{L}\p{N}\p{M}]+/gu) ?? [])
    .filter((word) => !IDENTIFIER.test(word) && !NO_NAME.test(word))
    .map((word) => (/^[a-z]{2}$/.test(word) && stepsOf(source).includes(word) ? word.toUpperCase() : word));

/** What tells each of some documents from the others of their title: "Kettle" and "Blender", or their countries. */
export function qualifiersOf(title: string, namesakes: Namesake[]): (string | null)[] {
  const lower = (words: string[]): Set<string> => new Set(words.map((word) => word.toLowerCase()));
  const words = namesakes.map(wordsOf);
  const shared = words.map(lower).reduce((common, own) => common.intersection(own));
  const said = shared.union(lower(title.match(/[\p{L}\p{N}\p{M}]+/gu) ?? []));
  const countries = namesakes.map(countryOf);
  return words.map((own, index) => {
    const place = [...new Set(own)].filter((word) => !said.has(word.toLowerCase())).join(' ');
    const country = new Set(countries).size > 1 ? countries[index] : undefined;
    const qualifier = [place.charAt(0).toUpperCase() + place.slice(1), country].filter(Boolean).join(', ');
    return qualifier && qualifier.length <= MAX_LENGTH ? qualifier : null;
  });
}
