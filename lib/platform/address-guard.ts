import dns from 'node:dns';
import type { LookupFunction } from 'node:net';
import ipaddr from 'ipaddr.js';
import { type Agent, buildConnector } from 'undici';
import { FootnoteError } from '../common/index.ts';
import { routedAgent } from './proxy.ts';

const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');
/** Names that only a private network can answer for. */
const LOCAL_NAME = /^[^.]*\.?$|\.(?:localhost|local|localdomain|internal|lan|home\.arpa)\.?$/;

/** False for private, loopback, link-local and other reserved addresses, in any notation. */
export function isPublicAddress(address: string): boolean {
  const parsed = ipaddr.process(address);
  return parsed.range() === 'unicast' && (parsed.kind() === 'ipv4' || parsed.match(GLOBAL_IPV6));
}

const OWN_RANGES = ['loopback', 'private', 'uniqueLocal', 'carrierGradeNat'];
/** Most clouds hand out a machine's credentials at a link-local address. These two lie in private ranges. */
const CLOUD_METADATA = ['fd00:ec2::254', '100.100.100.200'];

/** True for this machine and for the networks that a company runs its own servers on. */
export function isOwnNetworkAddress(address: string): boolean {
  const parsed = ipaddr.process(address);
  return OWN_RANGES.includes(parsed.range()) && !CLOUD_METADATA.includes(parsed.toString());
}

export const privateHostRefusal = (host: string): FootnoteError =>
  new FootnoteError(
    'forbidden',
    `${host} is a private or local address. To allow it, add it to ALLOWED_PRIVATE_HOSTS.`,
  );

export const isAllowedHost = (allowedHosts: string[], host: string, port: string): boolean =>
  allowedHosts.includes(host) || allowedHosts.includes(`${host}:${port}`);

const lookupOnly =
  (accepts: typeof isPublicAddress): LookupFunction =>
  (host, options, callback) => {
    dns.lookup(host, { ...options, all: true }, (error, found) => {
      if (error || !found.every(({ address }) => accepts(address)))
        return callback(error ?? privateHostRefusal(host), []);
      return options.all ? callback(null, found) : callback(null, found[0]!.address, found[0]!.family);
    });
  };

/**
 * A proxy looks the name up itself, so all that can be checked is what the name means here. Many networks with a
 * proxy resolve no outside name, so one that is unknown here passes, unless it is plainly local.
 */
async function passesHere(host: string, accepts: typeof isPublicAddress): Promise<boolean> {
  if (ipaddr.isValid(host)) return accepts(host);
  const found = await dns.promises.lookup(host, { all: true }).catch(() => []);
  return found.length > 0 ? found.every(({ address }) => accepts(address)) : !LOCAL_NAME.test(host);
}

/**
 * Connects only to addresses that it `accepts`, and to the allowed hosts. Without a proxy it checks the very
 * address that it connects to, so neither a redirect nor a name that changes its address gets past it.
 */
export function guardedAgent(allowedHosts: string[], accepts = isPublicAddress): Agent {
  const [anywhere, checked] = [buildConnector({}), buildConnector({ lookup: lookupOnly(accepts) })];
  return routedAgent({
    async beforeProxy({ hostname, port }) {
      const host = hostname.replace(/^\[|\]$/g, '');
      if (!isAllowedHost(allowedHosts, host, port) && !(await passesHere(host, accepts)))
        throw privateHostRefusal(host);
    },
    connect(target, callback) {
      const host = target.hostname.replace(/^\[|\]$/g, '');
      if (isAllowedHost(allowedHosts, host, target.port)) return anywhere(target, callback);
      // An address written out is never looked up.
      return ipaddr.isValid(host) && !accepts(host)
        ? callback(privateHostRefusal(host), null)
        : checked(target, callback);
    },
  });
}
