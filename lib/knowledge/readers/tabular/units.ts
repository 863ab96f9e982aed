/** `rate` is such as "per month". A `letter` such as "A" or "L" may as well be a grade or a size. */
export type UnitKind = 'money' | 'rate' | 'measure' | 'letter' | 'compound';

const LANGUAGES = ['en', 'en-GB', 'de', 'fr', 'es', 'it', 'nl', 'pt'];
/** What the Unicode data lacks: electrical and mechanical units, and counts. */
const TECHNICAL =
  /^(?:[kMGTmµ]?(?:Wh?|V|Ah?|Hz|Pa|Nm?|J|Ω|bps|bit|iB|cal)|dBA?|m?bar|psi|rpm|hp|lm|dpi|px|lbs|hrs|mins|pcs|pieces|qty|t)$/;
const PER = /\s*\/\s*|(?:^|\s+)(?:per|pro|par|por|je)\s+/i;

let known: { currencies: Set<string>; measures: Set<string> } | undefined;

function knownUnits(): NonNullable<typeof known> {
  const names = LANGUAGES.flatMap((language) =>
    Intl.supportedValuesOf('unit').flatMap((unit) =>
      (['short', 'long'] as const).flatMap((unitDisplay) => {
        const format = new Intl.NumberFormat(language, { style: 'unit', unit, unitDisplay });
        return [1, 2].map((count) => format.formatToParts(count).find(({ type }) => type === 'unit')?.value ?? '');
      }),
    ),
  );
  return {
    // "ALL" is Albania's currency far less often than it is the word.
    currencies: new Set(Intl.supportedValuesOf('currency').filter((code) => code !== 'ALL')),
    measures: new Set(names.map((name) => name.toLowerCase().replace(/\.$/, '')).filter(Boolean)),
  };
}

export const isBracketed = (cell: string): boolean => /^(?:\([^()]*\)|\[[^[\]]*\])$/.test(cell);

/** The kind of unit that a cell names and nothing else, as in "(kg)", "in EUR, net", "per month" or "l/100 km". */
export function unitKind(cell: string): UnitKind | undefined {
  if (cell.length > 40) return undefined;
  const [unit = '', ...per] = (isBracketed(cell) ? cell.slice(1, -1) : cell)
    .replace(/^(?:in|en|em) (?=\S)|(?:,| \(| (?:in|ex)cl?\b).*/gi, '')
    .trim()
    .split(PER);
  if (!unit) return per.length > 0 ? 'rate' : undefined;
  const kind = simpleKind(unit.replace(/[.²³]$|(?<=m)[23]$/, ''));
  return kind && per.length > 0 ? 'compound' : kind;
}

function simpleKind(unit: string): UnitKind | undefined {
  if (/\d/.test(unit)) return undefined;
  const { currencies, measures } = (known ??= knownUnits());
  if (/^[A-Z]{0,2}\p{Sc}$|^(?:euros?|dollars?)$/iu.test(unit) || currencies.has(unit)) return 'money';
  if (!TECHNICAL.test(unit) && !measures.has(unit.toLowerCase())) return undefined;
  return /^\p{L}$/u.test(unit) ? 'letter' : 'measure';
}
