import { expect, it } from 'vitest';
import { parseConfig } from '../../platform/config/config.ts';
import { commonHeaders } from './security-headers.ts';

it.each([
  ['https://support.example.com', 'max-age=31536000'],
  ['http://support.example.com', undefined],
  ['', undefined],
])('insists on HTTPS only when the public address has it (%s)', (PUBLIC_URL, expected) => {
  expect(commonHeaders(parseConfig({ PUBLIC_URL })).get('Strict-Transport-Security')).toBe(expected);
});
