import { CODE_NAME, PRICE_NAME, wordsOfName } from '../tabular/column-names.ts';

export interface TypedColumn {
  /** Undefined where a row has no value. */
  values: unknown[];
  warning?: string;
}

const NO_VALUE = /^(?:|[-–—?]|n\/?a|null|tb[acd])$/i;
const CURRENCY = /(?:US|CA?|AU?|NZ|R)?\p{Sc}|\b(?:USD|EUR|GBP|CHF|CAD|AUD|JPY|CNY|INR|SEK|NOK|DKK|PLN|kr)\b|zł|元|円/gu;
const WITH_DECIMAL_POINT =
  /^[-+]?(?:[1-9]\d{0,2}(?:(?:,\d\d)*,\d{3}|[ ']\d{3})+|0|[1-9]\d*|(?=\.))(?:\.\d+)?(?:[eE][-+]\d\d?)?$/;
const WITH_DECIMAL_COMMA = /^[-+]?(?:[1-9]\d{0,2}(?:[. ']\d{3})+|0|[1-9]\d*)(?:,\d+)?$/;
/** Longer numbers do not survive as doubles. */
const MAX_DIGITS = 15;

/** Gives a column one type, so that a filter means the same for every record. */
export function typeColumn(name: string, cells: string[]): TypedColumn {
  const asText = { values: cells.map((cell) => cell || undefined) };
  const words = wordsOfName(name);
  const isPrice = PRICE_NAME.test(words) && cells.some((cell) => /\p{Nd}/u.test(cell));
  // "On request" among prices stays in the record's text, and does not stop the others from being compared.
  const hasValue = (cell: string): boolean => !NO_VALUE.test(cell) && (!isPrice || /\p{Nd}/u.test(cell));
  const typed = (read: (cell: string) => unknown): TypedColumn => ({
    values: cells.map((cell) => (hasValue(cell) ? read(cell) : undefined)),
  });
  const filled = cells.filter(hasValue);
  if (filled.length === 0 || CODE_NAME.test(words)) return asText;
  if (filled.every((cell) => /^(?:true|false|yes|no)$/i.test(cell))) return typed((cell) => /^[ty]/i.test(cell));
  if (filled.every(jsonArray)) return typed(jsonArray);

  const currencies = new Set(filled.map((cell) => cell.match(CURRENCY)?.join()).filter(Boolean));
  const [byPoint, byComma] = [readWithPoint, readWithComma].map((read) =>
    filled.every((cell) => read(cell) !== undefined),
  );
  const unclear = byPoint && byComma && filled.find((cell) => readWithPoint(cell) !== readWithComma(cell));
  const keptAsText = (cause: string): TypedColumn => ({
    ...asText,
    warning: `The column "${name}" was kept as text, so filters cannot compare it: ${cause}`,
  });
  if (!byPoint && !byComma) return isPrice ? keptAsText('write each price as one number, all in one style.') : asText;
  if (currencies.size > 1) return keptAsText('it mixes currencies. Use a column for each.');
  if (unclear && !/^[$£¥₹]$/.test([...currencies].join())) {
    return keptAsText(`"${unclear}" could have decimals or thousands. Write it with two decimals.`);
  }
  return typed(byPoint ? readWithPoint : readWithComma);
}

function bare(cell: string): string {
  const number = cell
    .replace(/[，．０-９]/g, (wide) => wide.normalize('NFKC'))
    .replace(CURRENCY, '')
    .replace(/\s/g, ' ')
    .replace('−', '-')
    .replaceAll('’', "'")
    .trim();
  return number.replace(/\D/g, '').length > MAX_DIGITS ? '' : number;
}

function readWithPoint(cell: string): number | undefined {
  return WITH_DECIMAL_POINT.test(bare(cell)) ? Number(bare(cell).replace(/[, ']/g, '')) : undefined;
}

function readWithComma(cell: string): number | undefined {
  return WITH_DECIMAL_COMMA.test(bare(cell)) ? Number(bare(cell).replace(/[. ']/g, '').replace(',', '.')) : undefined;
}

function jsonArray(cell: string): unknown[] | undefined {
  if (!cell.startsWith('[')) return undefined;
  try {
    return JSON.parse(cell) as unknown[];
  } catch {
    return undefined;
  }
}
