export const DEFAULT_COLOUR = '#0f6b5c';

type Rgb = number[];

export interface Accents {
  accent: string;
  soft: string;
  onAccent: string;
}

const WHITE = [255, 255, 255];
const BLACK = [0, 0, 0];
/** The backgrounds that are nearest in brightness to the text on them, from `app/globals.css`. */
const SUNKEN = { light: [0xf1, 0xef, 0xea], dark: [0x25, 0x2b, 0x2a] };
/** A little over WCAG's 4.5 for text. */
const MIN_CONTRAST = 4.8;

export const parseColour = (hex: string): Rgb => [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));
const toHex = (rgb: Rgb): string => `#${rgb.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
const mix = (from: Rgb, to: Rgb, share: number): Rgb =>
  from.map((value, index) => Math.round(value + (to[index]! - value) * share));

function luminance(rgb: Rgb): number {
  const [red, green, blue] = rgb
    .map((value) => value / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red! + 0.7152 * green! + 0.0722 * blue!;
}

export function contrast(a: Rgb, b: Rgb): number {
  const [darker, lighter] = [luminance(a), luminance(b)].sort((x, y) => x - y);
  return (lighter! + 0.05) / (darker! + 0.05);
}

function readable(colour: Rgb, towards: Rgb, backgrounds: Rgb[]): Rgb {
  for (let share = 0; share < 1; share += 0.02) {
    const tried = mix(colour, towards, share);
    if (backgrounds.every((background) => contrast(tried, background) >= MIN_CONTRAST)) return tried;
  }
  return towards;
}

/** A company's colour, darkened or lightened until text in it and on it can be read. */
export function accentsOf(hex: string): { light: Accents; dark: Accents } {
  const colour = parseColour(hex);
  const lightSoft = mix(WHITE, colour, 0.12);
  const darkSoft = mix([0x13, 0x17, 0x16], colour, 0.16);
  return {
    light: {
      accent: toHex(readable(colour, BLACK, [lightSoft, SUNKEN.light])),
      soft: toHex(lightSoft),
      onAccent: '#ffffff',
    },
    dark: {
      accent: toHex(readable(colour, WHITE, [darkSoft, SUNKEN.dark])),
      soft: toHex(darkSoft),
      onAccent: '#0b0d0c',
    },
  };
}

/** Rules that replace the default accents. */
export function paletteCss(hex: string): string {
  const { light, dark } = accentsOf(hex);
  const rule = ({ accent, soft, onAccent }: Accents): string =>
    `:root{--color-accent:${accent};--color-accent-soft:${soft};--color-on-accent:${onAccent}}`;
  return `${rule(light)}@media (prefers-color-scheme:dark){${rule(dark)}}`;
}
