import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { FootnoteError } from '../../../common/index.ts';
import { isSymbolFont, symbolsIn } from '../office/symbols.ts';
import { type Group, groupsIn, isGroup, isWord, rawTextOf, wordIn } from './tree.ts';

/** The code page of each character set that a font may have. The rest use the document's. */
const CODE_PAGES: Record<number, number> = {
  0: 1252,
  77: 10000,
  78: 932,
  79: 949,
  80: 936,
  81: 950,
  88: 10029,
  89: 10007,
  128: 932,
  129: 949,
  134: 936,
  136: 950,
  161: 1253,
  162: 1254,
  163: 1258,
  177: 1255,
  178: 1256,
  186: 1257,
  204: 1251,
  222: 874,
  238: 1250,
  254: 437,
  255: 850,
};
const ENCODINGS: Record<number, string> = {
  10000: 'macintosh',
  10001: 'cp932',
  10007: 'maccyrillic',
  10029: 'maccenteuro',
  65001: 'utf8',
};

interface Font {
  name: string;
  codePage?: number;
}

/** The fonts, colours and styles that the text refers to by number. */
export class Definitions {
  readonly #fonts = new Map<number | undefined, Font>();
  readonly #colours: (string | undefined)[] = [];
  readonly #styles = new Map<number, { name: string; outlineLevel?: number }>();
  readonly #codePage: number;
  readonly #defaultFont: number | undefined;
  /** Set when the file has bytes over 127 and is valid UTF-8, which the format forbids and scripts write. */
  readonly #isUnicode: boolean;

  constructor(root: Group, isUnicode: boolean) {
    this.#isUnicode = isUnicode;
    const named = wordIn(root, 'mac') ? 10000 : wordIn(root, 'pca') ? 850 : wordIn(root, 'pc') ? 437 : 1252;
    this.#codePage = wordIn(root, 'ansicpg')?.value || named;
    this.#defaultFont = wordIn(root, 'deff')?.value;
    for (const table of groupsIn(root, 'fonttbl'))
      for (const group of [table, ...groupsIn(table)]) this.#addFonts(group);
    let channels: number[] = [];
    for (const part of groupsIn(root, 'colortbl')[0]?.parts ?? []) {
      if (isWord(part) && /^(?:red|green|blue)$/.test(part.word)) channels.push(part.value ?? 0);
      for (let ends = typeof part === 'string' ? part.split(';').length - 1 : 0; ends > 0; ends--) {
        this.#colours.push(channels.length === 3 ? Buffer.from(channels).toString('hex') : undefined);
        channels = [];
      }
    }
    for (const style of groupsIn(groupsIn(root, 'stylesheet')[0]).filter(({ isOptional }) => !isOptional)) {
      const name = style.parts.filter((part) => typeof part === 'string').join('');
      const outlineLevel = wordIn(style, 'outlinelevel')?.value;
      this.#styles.set(wordIn(style, 's')?.value ?? 0, {
        name: name.split(/[,;]/)[0]!.trim().toLowerCase(),
        outlineLevel,
      });
    }
  }

  /** Word puts each font in a group, and TextEdit lists them one after another. */
  #addFonts({ parts }: Group): void {
    let font: Font | undefined;
    for (const part of parts) {
      if (isWord(part) && part.word === 'f') this.#fonts.set(part.value, (font = { name: '' }));
      if (!font || isGroup(part)) continue;
      if (typeof part === 'string') font.name += part.replace(';', '').trim();
      else if (part.word === 'fcharset') font.codePage ??= CODE_PAGES[part.value ?? 1];
      else if (part.word === 'cpg') font.codePage = part.value;
    }
  }

  colour(index: number | undefined): string | undefined {
    return this.#colours[index ?? -1];
  }

  style(index: number | undefined): { name: string; outlineLevel?: number } | undefined {
    return this.#styles.get(index ?? 0);
  }

  decode(bytes: string, fontIndex: number | undefined): string {
    const font = this.#fonts.get(fontIndex ?? this.#defaultFont);
    if (font && isSymbolFont(font.name)) return symbolsIn(font.name, bytes);
    if (!/[\x80-\xff]/.test(bytes)) return bytes;
    const buffer = Buffer.from(bytes, 'latin1');
    if (this.#isUnicode && isUtf8(buffer)) return buffer.toString();
    const codePage = (this.#codePage === 65001 ? undefined : font?.codePage) ?? this.#codePage;
    const encoding: string = ENCODINGS[codePage] ?? `cp${codePage}`;
    if (iconv.encodingExists(encoding)) return iconv.decode(buffer, encoding);
    throw new FootnoteError(
      'unsupported',
      `This RTF file uses code page ${codePage}, which cannot be read. Save it as DOCX.`,
    );
  }

  fontName(index: number | undefined): string {
    return this.#fonts.get(index ?? this.#defaultFont)?.name ?? '';
  }
}

/** The value of a property of a shape, such as `fHidden`. */
export function shapeProperty(shape: Group, name: string): string | undefined {
  const property = groupsIn(shape, 'sp').find((pair) => rawTextOf(groupsIn(pair, 'sn')[0]).trim() === name);
  return property && rawTextOf(groupsIn(property, 'sv')[0]).trim();
}
