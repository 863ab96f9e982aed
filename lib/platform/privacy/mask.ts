import { findEmails, findPhoneNumbers } from './contacts.ts';
import { findCardNumbers, findIbans, findSecurityCodes } from './payment.ts';
import { findKeys, findPasswords } from './secrets.ts';
import type { Span } from './span.ts';

type Rule = [find: (text: string) => Span[], replacement: string];

/** In order: a key or an IBAN can hold digits that pass for a card's. */
const ALWAYS: Rule[] = [
  [findKeys, '[secret]'],
  [findIbans, '[bank account]'],
  [findCardNumbers, '[card number]'],
  [findSecurityCodes, '[security code]'],
  [findPasswords, '[secret]'],
];
const CONTACTS: Rule[] = [
  [findEmails, '[email]'],
  [findPhoneNumbers, '[phone]'],
];
const MAX_ROUNDS = 5;

/** Full-width forms and unusual spaces and dashes made plain, with every character in its place. */
const plain = (text: string): string =>
  text
    .replace(/[\uff01-\uff5e]/g, (character) => String.fromCharCode(character.charCodeAt(0) - 0xfee0))
    .replace(/[\u00a0\u2000-\u200b\u202f\u2060\u3000]/g, ' ')
    .replace(/[\u2010-\u2015\u2212]/g, '-');

function applyRule(text: string, [find, replacement]: Rule): string {
  let masked = '';
  let done = 0;
  for (const [start, end] of find(plain(text)).toSorted(([a], [b]) => a - b)) {
    if (start >= done) masked += text.slice(done, start) + replacement;
    done = Math.max(done, end);
  }
  return masked + text.slice(done);
}

/** Replaces payment details and secrets, and with `contacts` also emails and phone numbers, by a word in brackets. */
export function maskSensitive(text: string, { contacts }: { contacts: boolean }): string {
  const rules = contacts ? [...ALWAYS, ...CONTACTS] : ALWAYS;
  // Masking one thing can uncover another that was run together with it.
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const masked = rules.reduce(applyRule, text);
    if (masked === text) break;
    text = masked;
  }
  return text;
}
