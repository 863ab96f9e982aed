/** Keeps raised digits raised, or a price of 30 with footnote 1 would read as 301. */
export function superscript(text: string): string {
  return /^[\d\s,()*-]+$/.test(text) ? text.replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'.charAt(Number(digit))) : text;
}
