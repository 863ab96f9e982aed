import type { Config } from '../../platform/index.ts';

/** In the form that ALLOWED_PRIVATE_HOSTS takes. */
export const hostOf = (url: URL): string => url.hostname.replace(/^\[|\]$/g, '').toLowerCase();

/** Whoever runs the server has vouched for the host and port in its own setting. One typed in the console is guarded. */
export function allowedHosts(config: Config, setting: 'SMTP_URL' | 'WEBHOOK_URL'): string[] {
  const own = URL.parse(config[setting] ?? '');
  return own ? [...config.ALLOWED_PRIVATE_HOSTS, `${hostOf(own)}:${own.port}`] : config.ALLOWED_PRIVATE_HOSTS;
}
