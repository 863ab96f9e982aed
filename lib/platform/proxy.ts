import ipaddr from 'ipaddr.js';
import { Agent, type buildConnector, Pool, ProxyAgent, setGlobalDispatcher } from 'undici';
import { FootnoteError } from '../common/index.ts';

const LOOPBACK = ['localhost', '127.0.0.0/8', '127.0.0.1', '::1'];

/** Lower case goes first, as in curl. */
const variable = (name: string): string => (process.env[name.toLowerCase()] || process.env[name] || '').trim();

function proxyIn(name: 'HTTP_PROXY' | 'HTTPS_PROXY'): string | undefined {
  const value = variable(name);
  if (!value) return undefined;
  const url = URL.parse(value.includes('://') ? value : `http://${value}`);
  if (url && /^(?:https?|socks5?):$/.test(url.protocol)) return url.href;
  // The value is not repeated, because it may hold a password.
  throw new FootnoteError('setup', `${name} must look like http://proxy.example.com:3128.`);
}

const directHosts = (): string[] => [...LOOPBACK, ...(variable('NO_PROXY').match(/[^\s,]+/g) ?? [])];

/** An entry of NO_PROXY is `*`, a range of addresses, or a host with its subdomains and perhaps a port. */
function covers(entry: string, { hostname, port, protocol }: URL): boolean {
  const host = hostname.replace(/^\[|\]$|\.$/g, '');
  if (entry === '*' || entry === host) return true;
  if (ipaddr.isValidCIDR(entry)) {
    const range = ipaddr.parseCIDR(entry);
    return ipaddr.isValid(host) && ipaddr.parse(host).kind() === range[0].kind() && ipaddr.parse(host).match(range);
  }
  const [, name, onlyPort] = /^\*?\.?\[?(.*?)\]?(?::(\d+))?$/.exec(entry.toLowerCase())!;
  if (onlyPort && onlyPort !== (port || (protocol === 'https:' ? '443' : '80'))) return false;
  return host === name || host.endsWith(`.${name}`);
}

/** The proxy that the environment names for an address, if any. */
export function proxyFor(url: URL): string | undefined {
  if (directHosts().some((entry) => covers(entry, url))) return undefined;
  return proxyIn(url.protocol === 'https:' ? 'HTTPS_PROXY' : 'HTTP_PROXY');
}

interface Routes {
  /** Makes the connections that pass no proxy. */
  connect?: buildConnector.connector;
  /** Runs before each connection through a proxy, and throws to refuse it. */
  beforeProxy?(target: URL): Promise<void>;
}

/** Sends each request directly or through its proxy. undici's own agent for this knows no ranges and takes no check. */
export function routedAgent({ connect, beforeProxy = async () => {} }: Routes = {}): Agent {
  return new Agent({
    factory(origin, options) {
      const target = new URL(origin);
      const uri = proxyFor(target);
      if (!uri) return new Pool(origin, { ...options, connect });
      return new ProxyAgent({
        uri,
        factory(address, given) {
          const open = (given as { connect: buildConnector.connector }).connect;
          const checked: buildConnector.connector = (to, callback) =>
            void beforeProxy(target)
              .then(() => open(to, callback))
              .catch((error) => callback(error, null));
          return new Pool(address, { ...given, connect: checked });
        },
      });
    },
  });
}

/** Has the global `fetch` use the environment's proxies, in this process and in those that it starts. */
export function installProxy(): void {
  const settings = {
    HTTP_PROXY: proxyIn('HTTP_PROXY'),
    HTTPS_PROXY: proxyIn('HTTPS_PROXY'),
    NO_PROXY: directHosts().includes('*') ? '*' : [...new Set(directHosts())].join(','),
  };
  if (!settings.HTTP_PROXY && !settings.HTTPS_PROXY) return;
  setGlobalDispatcher(routedAgent());
  // Node reads these as it starts, which is too early for our own .env but serves a child.
  for (const [name, value] of Object.entries(settings))
    if (value) process.env[name] = process.env[name.toLowerCase()] = value;
  process.env.NODE_USE_ENV_PROXY = '1';
}
