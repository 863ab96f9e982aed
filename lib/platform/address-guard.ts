import { lookup } from 'node:dns';
import type { LookupFunction } from 'node:net';
import ipaddr from 'ipaddr.js';
import { Agent, buildConnector } from 'undici';
import { FootnoteError } from '../common/index.ts';

const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');

/** False for private, loopback, link-local and other reserved addresses, in any notation. */
export function isPublicAddress(address: string): boolean {
  const parsed = ipaddr.process(address);
  return parsed.range() === 'unicast' && (parsed.kind() === 'ipv4' || parsed.match(GLOBAL_IPV6));
}

export const privateHostRefusal = (host: string): FootnoteError =>
  new FootnoteError(
    'forbidden',
    `${host} is a private or local address. To allow it, add it to ALLOWED_PRIVATE_HOSTS.`,
  );

export const isAllowedHost = (allowedHosts: string[], host: string, port: string): boolean =>
  allowedHosts.includes(host) || allowedHosts.includes(`${host}:${port}`);

const publicLookup: LookupFunction = (host, options, callback) => {
  lookup(host, { ...options, all: true }, (error, found) => {
    if (error || !found.every(({ address }) => isPublicAddress(address)))
      return callback(error ?? privateHostRefusal(host), []);
    return options.all ? callback(null, found) : callback(null, found[0]!.address, found[0]!.family);
  });
};

/**
 * Connects only to public addresses and to the allowed hosts. It checks the very address that it
 * connects to, so neither a redirect nor a name that changes its address gets past it.
 */
export function guardedAgent(allowedHosts: string[]): Agent {
  const [anywhere, publicOnly] = [buildConnector({}), buildConnector({ lookup: publicLookup })];
  return new Agent({
    connect(target, callback) {
      const host = target.hostname.replace(/^\[|\]$/g, '');
      if (isAllowedHost(allowedHosts, host, target.port)) return anywhere(target, callback);
      // An address written out is never looked up.
      return ipaddr.isValid(host) && !isPublicAddress(host)
        ? callback(privateHostRefusal(host), null)
        : publicOnly(target, callback);
    },
  });
}
