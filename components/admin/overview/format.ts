export type Format = (value: number) => string;

const formatOf = (options: Intl.NumberFormatOptions): Format => new Intl.NumberFormat('en', options).format;

export const whole = formatOf({ maximumFractionDigits: 0 });
export const compact = formatOf({ notation: 'compact', maximumFractionDigits: 1 });
export const percent = formatOf({ style: 'percent' });

const cents = formatOf({ style: 'currency', currency: 'USD' });
const underACent = formatOf({ style: 'currency', currency: 'USD', maximumSignificantDigits: 2 });

export const dollars: Format = (value) => (value > 0 && value < 0.01 ? underACent(value) : cents(value));

export const duration: Format = (milliseconds) =>
  milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${Number((milliseconds / 1000).toFixed(1))} s`;

/** Providers count tokens, each about three quarters of an English word. */
export const inWords = (tokens: number): number => Math.round(tokens * 0.75);

export const orDash = (value: number | null, format: Format): string => (value === null ? '–' : format(value));

export const counted = (count: number, noun: string): string => `${whole(count)} ${noun}${count === 1 ? '' : 's'}`;

/** The day is already the company's, so no time zone may shift it. */
export const shortDay = (day: string): string =>
  new Date(day).toLocaleDateString(undefined, { timeZone: 'UTC', day: 'numeric', month: 'short' });
