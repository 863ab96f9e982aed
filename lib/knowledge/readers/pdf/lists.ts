export const BULLET = /^[•◦▪▫‣●○■□◆◇►▶➢➤⁃∙·]/u;

const BULLETED = new RegExp(`${BULLET.source}\\s*|^[-–*]\\s+`, 'u');
const NUMBERED = /^(\d{1,3})(?:[.)]\s+|、\s*)|^\((\d{1,3})\)\s+/u;
/** Labels that other text refers to, such as "(b)" or "4.2", which stay in the text. */
const CLAUSE = /^(?:\(?(?:[a-z]|[ivx]{1,4})\)|(?:[a-zA-Z]|[ivxIVX]{1,4})\.|\d{1,2}(?:\.\d{1,2})+\.?|\[\d{1,3}\])\s/;

export interface ListEntry {
  text: string;
  number?: number;
}

export function listEntryOf(text: string): ListEntry | undefined {
  const marker = BULLETED.exec(text) ?? NUMBERED.exec(text);
  if (!marker || marker[0].length === text.length) return undefined;
  const number = marker[1] ?? marker[2];
  return { text: text.slice(marker[0].length), ...(number && { number: Number(number) }) };
}

export function opensEntry(text: string): boolean {
  return listEntryOf(text) !== undefined || CLAUSE.test(text);
}

/** Whether a fragment is nothing but the mark of a list entry or of a footnote. */
export function isMarker(text: string): boolean {
  if (/^(?:[o✓✔☐]|[QA]\d*[:.]|[⁰¹²³⁴-⁹]+)$/u.test(text)) return true;
  return text.length <= 8 && !text.includes(' ') && opensEntry(`${text} text`);
}
