import { UNKNOWN } from '../office/colours.ts';
import { child, type Xml } from '../office/xml.ts';

const POINTS: Record<string, number> = { pt: 1, pc: 12, px: 0.75, in: 72, cm: 72 / 2.54, mm: 72 / 25.4 };
/** Real chains are a handful long. */
const LONGEST_CHAIN = 50;

/** A length such as "2.5cm" in points, or NaN. */
export function pointsOf(length = ''): number {
  return parseFloat(length) * (POINTS[length.slice(-2)] ?? NaN);
}

/** Everything in a file that has a name for its content to refer to: styles, list styles, page layouts and so on. */
export class Styles {
  readonly #named = new Map<string, Xml>();
  readonly #chains = new Map<string, Xml[]>();

  /** Of two with one name, that in the later root holds. */
  constructor(roots: (Xml | undefined)[]) {
    const lists = roots.flatMap((root) => root?.children.filter(({ name }) => name.endsWith('styles')) ?? []);
    for (const style of lists
      .flatMap(({ children }) => children)
      .flatMap((part) => (part.name === 'layer-set' ? part.children : part))) {
      const { family = style.name, name = '' } = style.attributes;
      this.#named.set(`${family} ${style.name === 'outline-style' ? '' : name}`, style);
    }
  }

  /** `family` is that of a style, or else the name of the element. */
  named(family: string, name: string | undefined): Xml | undefined {
    return name === undefined ? undefined : this.#named.get(`${family} ${name}`);
  }

  /** A style and those beneath it, nearest first. */
  chain(family: string, name: string | undefined): Xml[] {
    const key = `${family} ${name}`;
    const known = this.#chains.get(key);
    if (known) return known;
    const chain: Xml[] = [];
    for (let style = this.named(family, name); style && chain.length < LONGEST_CHAIN;) {
      chain.push(style);
      style = this.named(family, style.attributes['parent-style-name']);
    }
    this.#chains.set(key, chain);
    return chain;
  }
}

/** The nearest value of a property, in a group such as `text` or `paragraph`. */
export function propertyOf(chain: Xml[], group: string, name: string): string | undefined {
  for (const style of chain) {
    const value = child(style, `${group}-properties`)?.attributes[name];
    if (value !== undefined) return value;
  }
  return undefined;
}

/** What a style paints behind its text, unless it lets what is behind show through. */
export function backdropOf(chain: Xml[], group: string): string | undefined {
  const hasPicture = chain.some((style) => {
    const picture = child(style, `${group}-properties`, 'background-image');
    return picture?.attributes.href ?? child(picture, 'binary-data');
  });
  const fill =
    propertyOf(chain, group, 'fill') ?? (group === 'paragraph' ? propertyOf(chain, 'graphic', 'fill') : undefined);
  const colour = propertyOf(chain, group, 'background-color')?.replace('transparent', '');
  if (hasPicture || (fill && fill !== 'none' && !colour)) return UNKNOWN;
  return colour || undefined;
}
