import { expect, test } from 'vitest';
import { clientAddress, PEER_HEADER } from './rate-limit.ts';

const from = (peer, forwarded, proxies) =>
  clientAddress(new Headers({ [PEER_HEADER]: peer, 'x-forwarded-for': forwarded }), proxies);

test('forwarding headers count only as far as proxies are trusted', () => {
  const chain = '192.0.2.1, 192.0.2.2, 192.0.2.3:5123';
  expect([0, 1, 2].map((proxies) => from('::ffff:127.0.0.1', chain, proxies))).toEqual([
    '127.0.0.1',
    '192.0.2.3',
    '192.0.2.2',
  ]);
});

test('the addresses of one IPv6 network are one client', () => {
  expect(from('2001:db8:0:1::5', '', 0)).toBe(from('2001:db8:0:1:ffff::9', '', 1));
  expect(from('2001:db8:0:1::5', '', 0)).not.toBe(from('2001:db8:0:2::5', '', 0));
});
