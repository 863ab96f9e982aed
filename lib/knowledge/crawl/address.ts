/* What an address says of its page's language and version. */

export interface VersionStep {
  /** The same for all versions of one set of documents: what comes before the step. */
  family: string;
  name: string;
  /** What follows the step, which is the same for a page's twins in other versions. */
  rest: string;
  /** The key of the twin that has no version. */
  unversioned: string;
  /** How sure the step is to be a version: 2.0 is, a date or "next" may be, and 12 is more often an id. */
  kind: 'number' | 'current' | 'likely' | 'doubtful';
  /** Of two steps, the later in this order is the one to read. */
  order: number[];
}

export interface Address {
  /** The same for a page's translations, and with or without a closing slash or index.html. */
  key: string;
  locale?: string;
  steps: VersionStep[];
}

const LANGUAGES = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });
const LOCALE = /^([a-z]{2})(?:[-_](?:[a-z]{2}|\d{3}|han[st](?:[-_][a-z]{2})?))?$/;
const LOCALE_PARAMETER = /^(?:lang|language|locale|hl|lng)$/;
const VERSION_PARAMETER = /^(?:v|ver|(?:\w+[-_])?version)$/;
/** Below these, each version or date has news of its own, and none replaces another. */
const CHRONICLE =
  /(?:^|[/_-])(?:blogs?|news|posts?|press|events?|announcements?|change-?logs?|changes|history|releases|release[-_]?notes|whats-?new|updates|migrat\w+|upgrad\w+)(?:$|[/_-])/;
const NUMBER =
  /^(v|ver|version|release)?[-_ .]?(\d{1,4}(?:[._-](?:\d{1,4}|x)){0,3})([-.]?(?:alpha|beta|rc|pre|preview|dev|snapshot)[-.]?\d*)?$/;
const NAMED_NUMBER = /^([a-z][a-z-]*?)[-_@](v\d[\d.x]*|\d+\.[\d.x]+)$/;
const MANUAL = /^(?:docs?|documentation|manual|guide|help|api)$/;
const CURRENT = ['latest', 'current', 'stable'];
const NOT_RELEASED =
  /^(?:next|dev|devel|development|main|master|nightly|canary|beta|preview|unreleased|unstable|legacy|old|archived?)$/;

function versionIn(name: string, isLabelled: boolean): Pick<VersionStep, 'kind' | 'order'> | undefined {
  if (CURRENT.includes(name)) return { kind: 'current', order: [3 + CURRENT.indexOf(name)] };
  if (NOT_RELEASED.test(name)) return { kind: 'likely', order: [0] };
  const [, word, digits, early] = NUMBER.exec(name) ?? [];
  if (!digits) return undefined;
  const order = [early ? 1 : 2, ...digits.split(/[._-]/).map((part) => (part === 'x' ? 1e4 : Number(part)))];
  if (word || isLabelled || /[.x]/.test(digits)) return { kind: 'number', order };
  if (/^(?:19|20)\d\d(?:$|-)/.test(digits)) return { kind: 'likely', order };
  return /^\d\d?(?:$|[-_])/.test(digits) ? { kind: 'doubtful', order } : undefined;
}

function isLocale(text: string): boolean {
  const language = LOCALE.exec(text)?.[1];
  return language !== undefined && LANGUAGES.of(language) !== undefined;
}

export function readAddress(url: string): Address {
  const { pathname, hash, search } = new URL(url.toLowerCase());
  const path = `${pathname.replace(/(?:\/index)?\.(?:html?|php|aspx?)$/, '')}/${hash.replace(/^#!?/, '')}`;
  const segments = path.split('/').filter(Boolean);
  const given = [...new URLSearchParams(search)].sort();
  const localeAt = segments.findIndex(isLocale);
  const locale =
    given.find(([name, value]) => LOCALE_PARAMETER.test(name) && isLocale(value))?.[1] ?? segments[localeAt];
  const folders = segments.filter((_, at) => at !== localeAt);
  const query = given.filter(([name]) => !LOCALE_PARAMETER.test(name));
  const keyOf = (parts: string[], pairs = query): string =>
    [...parts, ...pairs.map((pair) => `?${pair.join('=')}`)].join('/');

  const inPath = folders.flatMap((folder, at): VersionStep[] => {
    const [, stem, name = folder] = (NUMBER.test(folder) ? undefined : NAMED_NUMBER.exec(folder)) ?? [];
    const version = versionIn(name, false);
    const [before, after] = [[...folders.slice(0, at), ...(stem ? [stem] : [])], folders.slice(at + 1)];
    const family = before.join('/');
    if (!version) return [];
    const isDoubtful = CHRONICLE.test(family) || (stem && !MANUAL.test(stem));
    const kind = isDoubtful ? 'doubtful' : version.kind;
    return [{ ...version, kind, family, name, rest: keyOf(after), unversioned: keyOf([...before, ...after]) }];
  });
  const inQuery = query.flatMap((pair): VersionStep[] => {
    const [parameter, name] = pair;
    const version =
      VERSION_PARAMETER.test(parameter) && !CHRONICLE.test(folders.join('/')) && versionIn(name, parameter !== 'v');
    const rest = keyOf(
      folders,
      query.filter((other) => other !== pair),
    );
    return version ? [{ ...version, family: `?${parameter}`, name, rest: `/${rest}`, unversioned: rest }] : [];
  });
  return { key: keyOf(folders), locale, steps: [...inPath, ...inQuery] };
}

/** Whether it is an entry of a blog or of release notes, which stays true as history. */
export const isChronicle = ({ key }: Address): boolean => CHRONICLE.test(key);
