import { formatHex, interpolate, wcagContrast } from 'culori';

export interface Accents {
  accent: string;
  soft: string;
  onAccent: string;
}

const WHITE = '#ffffff';
const BLACK = '#000000';
/** The backgrounds that are nearest in brightness to the text on them, from `app/globals.css`. */
const SUNKEN = { light: '#f1efea', dark: '#252b2a' };
/** A little over WCAG's 4.5 for text. */
const MIN_CONTRAST = 4.8;

const mix = (from: string, to: string, share: number): string => formatHex(interpolate([from, to])(share));

function readable(colour: string, towards: string, backgrounds: string[]): string {
  for (let share = 0; share < 1; share += 0.02) {
    const tried = mix(colour, towards, share);
    if (backgrounds.every((background) => wcagContrast(tried, background) >= MIN_CONTRAST)) return tried;
  }
  return towards;
}

/** A company's colour, darkened or lightened until text in it and on it can be read. */
export function accentsOf(colour: string): { light: Accents; dark: Accents } {
  const lightSoft = mix(WHITE, colour, 0.12);
  const darkSoft = mix('#131716', colour, 0.16);
  return {
    light: {
      accent: readable(colour, BLACK, [lightSoft, SUNKEN.light]),
      soft: lightSoft,
      onAccent: WHITE,
    },
    dark: {
      accent: readable(colour, WHITE, [darkSoft, SUNKEN.dark]),
      soft: darkSoft,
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
