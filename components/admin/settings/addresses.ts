import ipaddr from 'ipaddr.js';

/** People paste "shop.example.com", or the address of a page. */
export const asOrigin = (site: string): string =>
  (/^https?:\/\//i.test(site) ? site : `https://${site}`).replace(/(?<!\/)[/?#](?!\/).*/, '');

/** A name with no dot, or with an ending that is kept for private use. */
const PRIVATE_NAME = /^[^.]+$|\.(local|internal|lan|home|corp|intranet|test|home\.arpa)$/;

function reachOf(hostname: string): 'machine' | 'network' | 'world' {
  const host = hostname.replace(/^\[|\]$|\.$/g, '');
  if (!ipaddr.isValid(host))
    return /(^|\.)localhost$/.test(host) ? 'machine' : PRIVATE_NAME.test(host) ? 'network' : 'world';
  const range = ipaddr.process(host).range();
  return range === 'loopback' || range === 'unspecified' ? 'machine' : range === 'unicast' ? 'world' : 'network';
}

/** Why customers on these sites could not load the chat from this address, going by the address alone. */
export function whyUnreachable(address: string, sites: string[]): string | undefined {
  const url = URL.parse(address);
  if (!url) return undefined;
  const reach = reachOf(url.hostname);
  if (reach === 'machine')
    return `Customers cannot reach ${url.host}, because it works only on the computer that Footnote runs on.`;
  if (reach === 'network') return `Customers cannot reach ${url.host}, unless they are on your own private network.`;
  const secureSite = sites.find((site) => /^https:/i.test(site));
  if (url.protocol === 'http:' && secureSite)
    return `Browsers will block the chat on ${secureSite}, because that site uses https and ${url.origin} does not.`;
  return undefined;
}
