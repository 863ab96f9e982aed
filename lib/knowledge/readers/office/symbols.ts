/** Ticks and crosses, which carry the meaning of many comparison tables. */
const WINGDINGS = new Map([...'ûüýþ¨'].map((stored, index) => [stored.charCodeAt(0), '✗✓☒☑☐'.charAt(index)]));
const SYMBOL = new Map(
  [...'Wm£®°±³´·ÒÓÔ'].map((stored, index) => [stored.charCodeAt(0), 'Ωµ≤→°±≥×•®©™'.charAt(index)]),
);

export const isSymbolFont = (font = ''): boolean => /^(?:Wingdings|Symbol\d?$)/.test(font);

/**
 * Text in a font that has signs in place of letters, stored as those letters or from U+F000 on.
 * Signs with no meaning to keep are dropped.
 */
export function symbolsIn(font: string, text: string): string {
  return text.replace(/[!-\xff\uf020-\uf0ff]/g, (stored) => {
    const code = stored.charCodeAt(0) & 0xff;
    if (font.startsWith('Wingdings')) return (font === 'Wingdings' && WINGDINGS.get(code)) || '';
    return SYMBOL.get(code) ?? (code < 0x7f ? String.fromCharCode(code) : '');
  });
}
