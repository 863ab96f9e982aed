import { UNKNOWN, WHITE } from './colours.ts';
import { builtInFormat } from './number-format.ts';
import { child, childrenOf, switchAt, valueAt, type Xml } from './xml.ts';

export interface Font {
  colour?: string;
  isStruckOut: boolean;
}

export interface CellStyle extends Font {
  format: string;
  isBold: boolean;
  backdrop: string;
}

/** A theme's first colours, in the order that a workbook numbers them, and what they are without a theme. */
const THEME = Object.entries({ lt1: WHITE, dk1: '000000', lt2: UNKNOWN, dk2: UNKNOWN });
/** Of the old numbered palette only black and white, which are what text is hidden with. */
const INDEXED: Record<string, string> = { 0: '000000', 1: WHITE, 8: '000000', 9: WHITE };

export class WorkbookStyles {
  readonly cells: CellStyle[];
  readonly #theme: (string | undefined)[];
  readonly #palette: (string | undefined)[];

  constructor(styleSheet: Xml | undefined, theme: Xml | undefined) {
    this.#theme = THEME.map(([name, usual]) => {
      const given = child(theme, 'themeElements', 'clrScheme', name);
      return given ? (valueAt(given, 'srgbClr') ?? child(given, 'sysClr')?.attributes.lastClr) : usual;
    });
    this.#palette = childrenOf(child(styleSheet, 'colors', 'indexedColors'), 'rgbColor').map(
      ({ attributes }) => attributes.rgb,
    );
    const formats = new Map(
      child(styleSheet, 'numFmts')?.children.map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]),
    );
    const fonts = childrenOf(child(styleSheet, 'fonts'), 'font');
    const fills = childrenOf(child(styleSheet, 'fills'), 'fill');
    this.cells = childrenOf(child(styleSheet, 'cellXfs'), 'xf').map(({ attributes: { numFmtId, fontId, fillId } }) => ({
      ...this.fontOf(fonts[Number(fontId)]),
      format: formats.get(numFmtId) ?? builtInFormat(Number(numFmtId)),
      isBold: switchAt(fonts[Number(fontId)], 'b') ?? false,
      backdrop: this.#backdropOf(fills[Number(fillId)]),
    }));
  }

  fontOf(font: Xml | undefined): Font {
    return { colour: this.#colourOf(child(font, 'color')), isStruckOut: switchAt(font, 'strike') ?? false };
  }

  #backdropOf(fill: Xml | undefined): string {
    const pattern = child(fill, 'patternFill');
    const { patternType = 'none' } = pattern?.attributes ?? {};
    if (patternType === 'solid') return this.#colourOf(child(pattern, 'fgColor')) ?? UNKNOWN;
    return patternType === 'none' && !child(fill, 'gradientFill') ? WHITE : UNKNOWN;
  }

  #colourOf(colour: Xml | undefined): string | undefined {
    const { rgb, theme, indexed = '', tint = '0' } = colour?.attributes ?? {};
    if (Math.abs(Number(tint)) > 0.05) return undefined;
    return theme ? this.#theme[Number(theme)] : (rgb ?? this.#palette[parseInt(indexed)] ?? INDEXED[indexed]);
  }
}
