import { STOP_WORDS } from '../../language/english/stop-words.ts';
import { type Span, spansOf } from './span.ts';

const KEY_SHAPES = [
  /sk-(?=[\w-]{0,60}[a-z])(?=[\w-]{0,60}[A-Z\d])[\w-]{20,}/, // OpenAI, Anthropic
  /[sr]k_(?:live|test)_\w{10,}|whsec_[\w+/=]{16,}/, // Stripe
  /(?:AKIA|ASIA)[A-Z\d]{16}\b/, // AWS
  /gh[pousr]_\w{20,}|github_pat_\w{20,}|glpat-[\w-]{20,}/,
  /xox[abeprs]-[\w-]{10,}|xapp-\d-[\w-]{10,}/, // Slack
  /AIza[\w-]{30,}|ya29\.[\w-]{20,}|GOCSPX-[\w-]{20,}/, // Google
  /SG\.[\w-]{16,}\.[\w-]{16,}/, // SendGrid
  /(?:hf|npm|gsk|shpat|shpss|dop_v1)_[A-Za-z\d]{30,}|(?:pypi|xai)-[\w-]{40,}/,
  /eyJ[\w-]{8,}\.[\w-]{2,}\.[\w-]*(?:\.[\w-]+){0,2}/, // JWT
];
const KEY = new RegExp(String.raw`(?<![\w-])(?:${KEY_SHAPES.map(({ source }) => source).join('|')})`, 'g');

/** A block that was cut short ends with its last line of base64. */
const PRIVATE_KEY =
  /-----BEGIN [A-Z\d ]{0,20}PRIVATE KEY(?: BLOCK)?-----(?:(?:(?!-----)[^]){0,16000}-----END [A-Z\d ]{0,40}-----|(?:\s{0,4}[\w+/=]{16,})*)/g;
const AUTHORIZATION =
  /\b(?:bearer(?: token)?|authorization: ?(?:basic|token)):? {1,3}(?<value>[\w.~+/-]{7,}[\w+/]=*)/dgi;
const URL_PASSWORD = /:\/\/[^\s:/@[]{0,100}:(?<value>[^\s/]{1,200})@(?=[\w[])/dg;
const URL_PARAMETER =
  /[?&](?:\w{1,20}_)?(?:password|passwd|pwd|secret|token|api[_-]?key)=(?<value>[^\s&#"'<>[]{3,})/dgi;

const PASSWORD = String.raw`pass(?:word|wd|code|phrase| word)|pwd?|contrase[nñ]a|mot de passe|passwort|kennwort`;
const TOKEN = String.raw`(?:api|secret|access|private)[ _-]?key|secret|token`;
const WHOSE = String.raw`(?: (?:for|on|to|of) (?:[\w@.'-]{1,40} ){0,2}?[\w@.'-]{1,40}| i (?:use|used|set|chose|tried|typed|entered))?`;
const IS = String.raw`(?:['’]s| (?:is|was|es|est|ist|lautet|should be|(?:set |changed |reset )?to))(?: (?:now|still|just|currently))?`;
const QUOTED = String.raw`"[^"\n]{1,100}"|'[^'\n]{1,100}'|“[^”\n]{1,100}”|‘[^’\n]{1,100}’|\x60[^\x60\n]{1,100}\x60`;
/** The value is only looked at, so that a label inside a harmless value is still found. */
const STATED = new RegExp(
  String.raw`(?<![a-z\[])(?:(?<token>${TOKEN})|${PASSWORD})(?<link>${WHOSE}(?:${IS})?["']? {0,3}[:=]\s{0,3}|${WHOSE}${IS}(?: -)? {1,3}|(?: -)? )(?=(?<value>${QUOTED}|\S{1,300})(?<rest>.{0,24}))`,
  'dgi',
);
const PIN = new RegExp(
  String.raw`\b(?:pin|passcode|otp|(?:one-time|verification|2fa) code)(?: (?:code|number))?${WHOSE}(?:${IS})?["' :=#-]{1,4}(?<value>\d{4,8}|\d(?: \d){3,5})(?![\w/-]|[.,]\d)`,
  'dgi',
);

/** What people say of a password, as opposed to what it is. */
const DESCRIBES = new RegExp(
  `^(?:[a-z-]+(?:ed|ing|ly|[ai]ble|less|ive)|${`wrong right correct incorrect invalid valid weak strong long short bad good
    fine safe unsafe secure insecure old new lost gone stolen forgotten broken hidden unknown known shown blank empty
    reset change help sent set stuck due different identical similar simple easy hard complex difficult unique
    temporary optional mandatory necessary private public secret confidential case never always null none undefined
    true false work works expire login log something error problem issue today yesterday tomorrow rubbish
    incorrecta falsch abgelaufen`
    .split(/\s+/)
    .join('|')})$`,
);
const COUNTS = /^ ?(?:(?:char|character|digit|letter|symbol|time|day|week|month|year|hour|minute)s?\b|or more|to \d)/i;
const ENDS_CLAUSE = /^(?:\s*$|\s*[,.;!?)]| (?:and|but|btw|if|please|can|could|thanks)\b)/i;

/** Whether a word has what ordinary words lack: a digit, a symbol, or a capital inside it. */
const isUnusual = (word: string): boolean => /[\d!@#$%^&*_+=~]|[a-z][A-Z]/.test(word);

interface Statement {
  /** What stands between the label and the value, such as " is " or ": ". */
  link: string;
  value: string;
  quoted: boolean;
  rest: string;
}

function statesPassword({ link, value, quoted, rest }: Statement): boolean {
  const word = value.replace(/!{1,9}$/, '');
  const isLinked = link.trim() !== '';
  if (isUnusual(word)) {
    const isCount = COUNTS.test((word + rest).replace(/^\d[\d+-]{0,5}/, '')) && /^\d/.test(word);
    return !isCount && word.length >= (isLinked ? 3 : 6);
  }
  const lower = word.toLowerCase();
  const isProse = [lower, lower.split(/[^a-z]/)[0]!].some((part) => STOP_WORDS.has(part) || DESCRIBES.test(part));
  if (isProse || !isLinked) return false;
  return quoted || (!/\bto $/i.test(link) && ENDS_CLAUSE.test(rest));
}

const statesToken = ({ link, value }: Statement): boolean =>
  value.length >= (link.trim() ? 10 : 20) && isUnusual(value) && !/\s/.test(value);

function findStated(text: string): Span[] {
  const spans: Span[] = [];
  for (const { groups, indices } of text.matchAll(STATED)) {
    const { token, link = '', value: written = '', rest = '' } = groups!;
    const quoted = /^["'“‘`].+["'”’`]$/.test(written);
    const value = quoted ? written.slice(1, -1) : written.replace(/[.,;?)]{1,9}$/, '');
    if (!/[\p{L}\d]/u.test(value) || /^\W?\[|^https?:/.test(value)) continue;
    const statement = { link, value, quoted, rest: written.slice(value.length) + rest };
    const start = indices!.groups!.value![0] + Number(quoted);
    if (token ? statesToken(statement) : statesPassword(statement)) spans.push([start, start + value.length]);
  }
  return spans;
}

export const findKeys = (text: string): Span[] => [
  ...[PRIVATE_KEY, KEY, URL_PASSWORD, URL_PARAMETER].flatMap((pattern) => spansOf(text, pattern)),
  ...spansOf(text, AUTHORIZATION, ({ groups }) => isUnusual(groups!.value!) || groups!.value!.length >= 20),
];

export const findPasswords = (text: string): Span[] => [...findStated(text), ...spansOf(text, PIN)];
