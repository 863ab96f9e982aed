import { FootnoteError, MAX_MARKUP_DEPTH } from '../../../common/index.ts';

export interface Word {
  word: string;
  value?: number;
}

export interface Group {
  /** Its first control word, which says what it holds. */
  name: string;
  /** Marked with `\*`: to be passed over by a reader that does not know it. */
  isOptional: boolean;
  /** A string is bytes, a character each, whose code page depends on the font. */
  parts: (Group | Word | string)[];
}

const TOKEN = /\\([a-zA-Z]{1,32})(-?\d{1,10})? ?|\\'([\da-fA-F]{2})|\\([^])|[{}]|[^\\{}\r\n]+|[^]/y;
/** Control symbols that stand for a control word. */
const SYMBOLS: Record<string, Word> = {
  '\n': { word: 'par' },
  '\r': { word: 'par' },
  '~': { word: 'u', value: 0xa0 },
  _: { word: 'u', value: 0x2d },
};
/** Large, and never text. */
const DATA = /^(?:pict|objdata|themedata|colorschememapping|datastore|latentstyles|fontemb)$/;

export const isGroup = (part: Group['parts'][0]): part is Group => typeof part !== 'string' && 'parts' in part;
export const isWord = (part: Group['parts'][0]): part is Word => typeof part !== 'string' && 'word' in part;

export const groupsIn = (group: Group | undefined, name?: string): Group[] =>
  group?.parts.filter(isGroup).filter((inner) => name === undefined || inner.name === name) ?? [];

export const wordIn = (group: Group | undefined, name: string): Word | undefined =>
  group?.parts.filter(isWord).find(({ word }) => word === name);

/** All the text within, undecoded, for what is written in ASCII. */
export const rawTextOf = (group: Group | undefined): string =>
  group?.parts.map((part) => (typeof part === 'string' ? part : isGroup(part) ? rawTextOf(part) : '')).join('') ?? '';

/** The outermost group. `source` has a character for each byte. */
export function parseRtf(source: string): Group {
  // `fallback` is how many characters follow each `\u` for readers that know no Unicode.
  const open: { group: Group; fallback: number; isData: boolean }[] = [];
  let toSkip = 0;
  for (let position = source.indexOf('{'); position >= 0 && position < source.length;) {
    TOKEN.lastIndex = position;
    const [token, word, digits, hex, symbol] = TOKEN.exec(source)!;
    position += token.length;
    const current = open.at(-1);
    if (token === '{') {
      if (open.length >= MAX_MARKUP_DEPTH)
        throw new FootnoteError('too_large', `This file nests parts over ${MAX_MARKUP_DEPTH} deep. Save it as a PDF.`);
      const group: Group = { name: '', isOptional: false, parts: [] };
      current?.group.parts.push(group);
      open.push({ group, fallback: current?.fallback ?? 1, isData: current?.isData ?? false });
      toSkip = 0;
    } else if (token === '}') {
      const { group } = open.pop()!;
      if (open.length === 0) return group;
      toSkip = 0;
    } else if (word === 'bin') {
      position += Math.max(0, Number(digits ?? 0));
    } else if (!current || current.isData || /^[\r\n]$/.test(token)) {
      continue;
    } else if (word) {
      const value = digits === undefined ? undefined : Number(digits);
      if (current.group.parts.length === 0) [current.group.name, current.isData] = [word, DATA.test(word)];
      if (word === 'uc') current.fallback = Math.max(0, value ?? 1);
      // Some programs leave the fallback out, so what follows is skipped only if it could be one.
      if (toSkip === 0 || !/^(?:[lr]d?(?:bl)?quote|e[mn]dash|bullet)$/.test(word))
        current.group.parts.push({ word, value });
      toSkip = word === 'u' ? current.fallback : 0;
    } else if (symbol === '*') {
      if (current.group.parts.length === 0) current.group.isOptional = true;
    } else if (symbol && !'\\{}'.includes(symbol)) {
      const isFallback = toSkip > 0 && !/[\r\n]/.test(symbol);
      if (SYMBOLS[symbol] && !isFallback) current.group.parts.push(SYMBOLS[symbol]);
      toSkip = isFallback ? toSkip - 1 : 0;
    } else {
      const bytes = hex ? String.fromCharCode(parseInt(hex, 16)) : (symbol ?? token);
      append(current.group, bytes.slice(toSkip));
      toSkip = Math.max(0, toSkip - bytes.length);
    }
  }
  throw new FootnoteError('corrupt', 'This RTF file is cut short. Save it again and retry.');
}

/** Joined, because the two bytes of one character may be written in different ways. */
function append({ parts }: Group, bytes: string): void {
  const last = parts.at(-1);
  if (typeof last === 'string') parts[parts.length - 1] = last + bytes;
  else if (bytes) parts.push(bytes);
}
