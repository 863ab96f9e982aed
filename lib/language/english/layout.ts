/* How documents word their tables and their steps. */

export const PRICE_COLUMN = /^(?:price|cost|fee)s?$/i;
export const NO_AMOUNT = /^(?:yes|no|none|free|unlimited|custom|included|n\/a|[-–—])$/i;

/** A column name that cannot follow "the": "Ships in", "What to do", "Included?". */
export const NOT_A_NOUN =
  /[?:]|^(?:what|how|when|where|who|why|is|can|do|does|if|to|in|for|with|per)\b|(?:\b(?:in|to|by|for|with|at|on|from|within)|ed|able)$/i;

export const NUMBERS = 'one two three four five six seven eight nine ten'.split(' ');

export const NUMBERED = new RegExp(
  String.raw`^(?:(?:step|stage|part) #?(\d{1,2}|${NUMBERS.join('|')})\b|(\d{1,2})(?:[.):]| [-–—]) )`,
  'i',
);

export function stepNumberOf(heading = ''): number | undefined {
  const number = NUMBERED.exec(heading)?.slice(1).find(Boolean)?.toLowerCase();
  return number === undefined ? undefined : Number(number) || NUMBERS.indexOf(number) + 1;
}
