import { expect, test } from 'vitest';
import { yesOrNo } from '../../../lib/language/index.ts';
import { chooseLocale, PHRASES } from './choose.ts';
import { en } from './en.ts';
import { directionOf, fill, writtenIn } from './text.ts';

test.each([...PHRASES])('each phrase in %s says something, and has the blanks of the English one', (_, phrases) => {
  const blanks = (phrase) => (phrase.match(/\{\w*\}/g) ?? []).sort();
  for (const [name, phrase] of Object.entries(phrases)) {
    expect(phrase.trim(), name).not.toBe('');
    expect(blanks(phrase), name).toEqual(blanks(en[name]));
  }
});

test.each([...PHRASES])('the server understands what Confirm and Cancel send in %s', (_, { yes, no }) => {
  expect([yesOrNo(yes), yesOrNo(no)]).toEqual(['yes', 'no']);
});

test.each([
  [[], undefined, [], 'en', 'en'],
  [['ja', 'de'], 'fr', [], 'ja', 'ja'],
  [['klingon', 'PT_br'], 'fr', [], 'pt', 'pt-BR'],
  [[], 'en;q=0.3, de-AT;q=0.8, ar;q=0, *', [], 'de', 'de-AT'],
  [['pl'], 'pl, fr;q=0.5', [], 'fr', 'fr'],
  [['pl'], 'pl, fr;q=0.5', ['pl-PL'], 'fr', 'pl'],
  [['constructor', '"><b>'], ';;q=,', [], 'en', 'en'],
])('%j, then %j, with staff listing %j', (named, accepted, listed, tag, language) => {
  expect(chooseLocale(named, accepted, listed)).toEqual({ tag, language, phrases: PHRASES.get(tag) });
});

test('a value is put in as it is', () => {
  expect(fill(en.source, { number: 1, title: '$& {number}' })).toBe('Source 1: $& {number}');
});

test('Arabic runs from the right even when it opens with a name in Latin letters', () => {
  expect(['ar-EG', 'he', 'ur', 'ja', '?'].map(directionOf)).toEqual(['rtl', 'rtl', 'rtl', 'ltr', 'ltr']);
  expect(writtenIn('ar', 'X200 ما سعره؟')).toEqual({ lang: 'ar', dir: 'rtl' });
  expect(writtenIn('ar', 'X200?').dir).toBe('auto');
});
