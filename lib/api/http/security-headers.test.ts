import { expect, it } from 'vitest';
import { commonHeaders } from './security-headers.ts';
import { parseConfig } from '../../runtime/parse-config.ts';

it.each([
  ['https://support.example.com', 'max-age=31536000'],
  ['http://support.example.com', undefined],
  ['', undefined],
])('insists on HTTPS only when the public address has it (%s)', (PUBLIC_URL, expected) => {
  expect(commonHeaders(parseConfig({ PUBLIC_URL })).get('Strict-Transport-Security')).toBe(expected);
});
