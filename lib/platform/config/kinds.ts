import { resolve } from 'node:path';
import { IANAZone } from 'luxon';
import { z } from 'zod';

export const wholeNumber = (min: number, max: number) => {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number({ error }).int({ error }).min(min, { error }).max(max, { error });
};

export const oneOf = <const Values extends [string, ...string[]]>(...values: Values) =>
  z.enum(values, { error: `must be one of ${values.join(', ')}` });

export const localPath = z.string().transform((path) => resolve(path));

export const webAddress = z
  .url({ protocol: /^https?$/, error: 'must be an address that starts with http:// or https://' })
  .transform((url) => url.replace(/\/+$/, ''));

export const isOn = z.stringbool({ error: 'must be on or off' });

export const strictness = oneOf('lenient', 'balanced', 'strict');

export const timeZone = z
  .string()
  .refine((zone) => IANAZone.isValidZone(zone), 'must be a time zone such as America/New_York');

export const emailAddress = z.string().trim().toLowerCase().max(254).pipe(z.email('must be an email address'));

export const smtpAddress = z
  .url({ protocol: /^smtps?$/, hostname: /./, error: 'must look like smtps://user:password@mail.example.com:465' })
  .max(2000);

export const webhookSecret = z.string().min(16, 'must be at least 16 characters').max(500);

export const longSecret = z.string().min(32, 'must be at least 32 characters').max(500);

export const siteOrigin = z
  .string()
  .trim()
  .max(300)
  // Strict, because it goes into a header.
  .regex(
    /^https?:\/\/(\*\.)?[a-z\d]([a-z\d.-]*[a-z\d])?(:\d{1,5})?\/?$/i,
    'must be a site with no path, such as https://shop.example.com or https://*.example.com',
  );

/** A short text that must say something. */
export const label = (max: number) =>
  z
    .string()
    .trim()
    .min(1, 'must not be empty')
    .max(max, `must be at most ${max.toLocaleString('en')} characters`);

export const isUuid = (id: string): boolean => z.guid().safeParse(id).success;
