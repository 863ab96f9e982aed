import { expect, test } from 'vitest';
import { isOwnNetworkAddress, isPublicAddress } from './address-guard.ts';

// These are only classified. Nothing here connects to them.
test.each([
  ...[
    '127.0.0.1',
    '127.9.9.9',
    '0.0.0.0',
    '10.1.2.3',
    '172.16.0.1',
    '192.168.1.1',
    '169.254.1.1',
    '100.64.0.1',
    '224.0.0.1',
    '255.255.255.255',
  ],
  ...[
    '2130706433',
    '0x7f.0.0.1',
    '::',
    '::1',
    'fe80::1',
    'fd00::1',
    '::ffff:10.0.0.1',
    '::ffff:7f00:1',
    '::7f00:1',
    '64:ff9b::a00:1',
    '2002:a00:1::',
  ],
])('%s is not public', (address) => {
  expect(isPublicAddress(address)).toBe(false);
});

test.each(['93.184.215.14', '172.32.0.1', '2606:2800:21f::1', '::ffff:93.184.215.14'])('%s is public', (address) => {
  expect(isPublicAddress(address)).toBe(true);
});

test('a company’s own network leaves out link-local and reserved ranges', () => {
  const own = ['127.0.0.1', '::1', '10.1.2.3', '::ffff:192.168.0.9', 'fd12::1'];
  expect([...own, '169.254.0.7', 'fe80::1', '0.0.0.0', '224.0.0.1'].filter(isOwnNetworkAddress)).toEqual(own);
});
