import fc from 'fast-check';
import { expect, test } from 'vitest';
import { maskSensitive } from './mask.ts';

const mask = (text, contacts = false) => maskSensitive(text, { contacts });
// Put together here, so that secret scanners do not take this file for a leak.
const key = (prefix, length) => prefix + 'aB3dE6gH9'.repeat(9).slice(0, length);
const block = (edge) => `-----${edge} RSA PRIVATE KEY-----`;

const MASKED = [
  ['card 4111 1111 1111 1111 12/27 cvv 123', 'card [card number] 12/27 cvv [security code]'],
  ['4111-1111-1111-1111 1227 123', '[card number] 1227 [security code]'],
  ['4111-1111-1111-1111, exp 12/2028, 737', '[card number], exp 12/2028, [security code]'],
  ['41111111111111111227', '[card number]'],
  ['order 88213 5555 5555 5555 4444.', 'order 88213 [card number].'],
  ['4242424242424242 4111111111111111', '[card number] [card number]'],
  ['Amex 3782 822463 10005, security code is 1234', 'Amex [card number], security code is [security code]'],
  ['カード４１１１　１１１１　１１１１　１１１１です', 'カード[card number]です'],
  ['pay to GB82 WEST 1234 5698 7654 32 please', 'pay to [bank account] please'],
  ['de89370400440532013000', '[bank account]'],
  [`I used ${key('sk-proj-', 40)}.`, 'I used [secret].'],
  [`${key('ghp_', 36)} or ${key('sk_live_', 24)}`, '[secret] or [secret]'],
  [`${key('eyJ', 20)}.${key('eyJ', 30)}.${key('', 43)}`, '[secret]'],
  [`${block('BEGIN')}\n${key('', 64)}\nAb==\n${block('END')} fails`, '[secret] fails'],
  [`${block('BEGIN')}\n${key('', 64)}\nis it valid?`, '[secret]\nis it valid?'],
  [`Authorization: Bearer ${key('', 24)}`, 'Authorization: Bearer [secret]'],
  ['postgres://shop:p@ss1@db.example.com/shop', 'postgres://shop:[secret]@db.example.com/shop'],
  ['https://example.com/?password=abc&page=2', 'https://example.com/?password=[secret]&page=2'],
  ['my password is hunter2', 'my password is [secret]'],
  ['password: x', 'password: [secret]'],
  ['My password is swordfish and it fails', 'My password is [secret] and it fails'],
  ['the password for my account is Tr0ub4dor&3.', 'the password for my account is [secret].'],
  ['{"password": "blue horse staple"}', '{"password": "[secret]"}'],
  ['I changed my password to Winter2026!', 'I changed my password to [secret]'],
  [`DB_PASSWORD=s3cret API_KEY=${key('', 20)}`, 'DB_PASSWORD=[secret] API_KEY=[secret]'],
  ['My PIN is 4821, or pin: 0000', 'My PIN is [secret], or pin: [secret]'],
];
const CONTACTS = [
  "o'neil+shop@mail.example.co.uk",
  '+44 20 7946 0958',
  '+44 (0)20 7946 0958',
  '+14155550132',
  '(415) 555-0132',
  '1-800-555-0199',
  '415.555.0132',
  '020 7946 0958',
  '07700900123',
  '01 99 00 12 34',
  '0049 30 23125000',
];
const KEPT = [
  'my password is not working',
  'My password is expired.',
  'the password is incorrect, and the password is case-sensitive',
  "my password isn't accepted",
  'Forgot password: how do I reset it?',
  'The password is 8 characters long. Is a password 12-character minimum?',
  'I need my password to work. My password is wrong!',
  'My API key is invalid and the token is expired',
  'Where is the CVV? Is the PIN 4 digits?',
  'the bearer of bad news',
  'order 402-1234567-1234567, order number 4155550132, order #020-7946-0958',
  'tracking 9400 4111 1111 1111 1111 00 and 1Z999AA10123456784',
  'card 4111 1111 1111 1112',
  'IMEI 356938035643809, serial SN-4111111111111111, barcode 4006381333931',
  '$1,299.00 or 1 299 000.50 on 2026-12-21 10:30 or 01.02.2026 1030',
  'Call me about order 12345678',
  'BT-540, X200, SK-2040-BLACK-LARGE-EDITION, firmware 10.2.1045.3',
  'GB00 WEST 1234 5698 7654 32',
];

test.each(MASKED)('masks %s', (text, masked) => expect(mask(text)).toBe(masked));

test.each(KEPT)('keeps %s', (text) => expect(mask(text, true)).toBe(text));

test.each(CONTACTS)('masks %s only when asked to', (contact) => {
  expect(mask(`It is ${contact}.`)).toBe(`It is ${contact}.`);
  expect(mask(`It is ${contact}.`, true)).toBe(`It is ${contact.includes('@') ? '[email]' : '[phone]'}.`);
});

test('takes bare digits for a phone number only beside a label', () => {
  expect(mask('call me on 4155550132', true)).toBe('call me on [phone]');
  expect(mask('where is 4155550132', true)).toBe('where is 4155550132');
});

const digits = (length) => fc.string({ unit: fc.constantFrom(...'0123456789'), minLength: length, maxLength: length });
const checkDigit = (body) =>
  ([...body].reduce((total, digit, place) => total + Number(place % 2 ? digit : '0246813579'[digit]), 0) * 9) % 10;
const cardBody = fc.tuple(fc.constantFrom('4929', '5105', '2221', '6011', '3530'), digits(11)).map((p) => p.join(''));

test('masks any card, however it is spaced and whatever follows it', () => {
  const separator = fc.constantFrom('', ' ', '-', '.', '\u00a0', ' - ');
  const tail = fc.oneof(
    fc.constantFrom('', '.', ' 09/28'),
    digits(3).map((code) => ` ${code}`),
  );
  fc.assert(
    fc.property(cardBody, separator, tail, (body, between, after) => {
      const card = `${body}${checkDigit(body)}`.match(/.{4}/g).join(between);
      expect(mask(`I paid with ${card}${after}`)).toBe(`I paid with [card number]${after}`);
    }),
  );
});

test('keeps numbers that fail the checksum, and long tracking numbers', () => {
  fc.assert(
    fc.property(cardBody, digits(18), (body, parcel) => {
      const text = `${body}${(checkDigit(body) + 1) % 10} and ${`9400${parcel}`.match(/.{1,4}/g).join(' ')}`;
      expect(mask(text, true)).toBe(text);
    }),
  );
});

test('changes nothing the second time', () => {
  const known = fc.constantFrom(...MASKED.flat(), ...CONTACTS, ...KEPT, ' ', ' ', '\n', 'password is ', 'token=');
  const text = fc.array(fc.oneof(known, known, fc.string(), digits(4))).map((pieces) => pieces.join(''));
  fc.assert(
    fc.property(text, fc.boolean(), (original, contacts) => {
      const once = mask(original, contacts);
      expect(mask(once, contacts)).toBe(once);
    }),
    { numRuns: 1000 },
  );
});

test.each(['4', 'a', 'eyJ', 'a@', 'password ', block('BEGIN')])('reads to the end of a megabyte of %s', (unit) => {
  const text = `${unit.repeat(1e6 / unit.length)}, 4111 1111 1111 1111`;
  expect(mask(text, true).slice(-15)).toBe(', [card number]');
});
