const names = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

/** Every pair of letters. Those that are no country's code have no name. */
export const COUNTRY_CODES = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));

export const regionNames = (codes: string[]): string[] => codes.flatMap((code) => names.of(code) ?? []);
