import { expect, test } from 'vitest';
import { asOrigin, whyUnreachable } from './addresses.ts';

const SHOP = ['https://shop.example.com'];

test.each([
  ['http://localhost:3000', /only on the computer/],
  ['https://[::1]', /only on the computer/],
  ['http://0.0.0.0:3000', /only on the computer/],
  ['https://192.168.1.20', /private network/],
  ['https://support-box', /private network/],
  ['https://help.office.internal.', /private network/],
  ['http://help.example.com', /will block the chat on https:\/\/shop/],
])('customers cannot load the chat from %s', (address, reason) =>
  expect(whyUnreachable(address, SHOP)).toMatch(reason),
);

test('a public address that is as secure as the site passes', () => {
  expect(whyUnreachable('https://localhost.example.com', SHOP)).toBeUndefined();
  expect(whyUnreachable('http://help.example.com', ['http://shop.example.com'])).toBeUndefined();
});

test('what people paste is cut to its site', () =>
  expect(['shop.example.com/help', 'http://a.example:8080?x=1'].map(asOrigin)).toEqual([
    'https://shop.example.com',
    'http://a.example:8080',
  ]));
