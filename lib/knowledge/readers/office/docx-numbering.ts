import { type ListMarker, markerOf } from './text-blocks.ts';
import { child, childrenOf, valueAt, type Xml } from './xml.ts';

const ROMAN = { m: 1000, cm: 900, d: 500, cd: 400, c: 100, xc: 90, l: 50, xl: 40, x: 10, ix: 9, v: 5, iv: 4, i: 1 };
const DEEPEST_LEVEL = 8;

/** Counts list entries as Word does, since the file holds no numbers and policies refer to "clause 4.2". */
export class Numbering {
  readonly #lists: Map<string | undefined, Xml>;
  readonly #definitions: Map<string | undefined, Xml>;
  readonly #counts = new Map<Xml, (number | undefined)[]>();
  readonly #restarted = new Set<Xml>();

  constructor(part: Xml | undefined) {
    this.#lists = new Map(childrenOf(part, 'num').map((list) => [list.attributes.numId, list]));
    this.#definitions = new Map(
      childrenOf(part, 'abstractNum').map((definition) => [definition.attributes.abstractNumId, definition]),
    );
  }

  /** The marker of the next paragraph with these properties, if it is in a list. */
  next(properties: (Xml | undefined)[]): ListMarker | undefined {
    const setting = (name: string): string | undefined =>
      properties.map((owner) => valueAt(owner, 'numPr', name)).find(Boolean);
    const list = this.#lists.get(setting('numId') ?? '');
    const definition = this.#definitionOf(list);
    if (!definition) return undefined;
    const depth = Math.min(Number(setting('ilvl')) || 0, DEEPEST_LEVEL);
    const at = (parent: Xml | undefined, name: string, level: number): Xml | undefined =>
      childrenOf(parent, name).find(({ attributes }) => Number(attributes.ilvl) === level);
    const levelAt = (level: number): Xml | undefined =>
      child(at(list, 'lvlOverride', level), 'lvl') ?? at(definition, 'lvl', level);
    const startAt = (level: number): number => Number(valueAt(levelAt(level), 'start') ?? 1);

    // Lists of one definition go on counting, unless one asks to start again.
    const counts = (this.#counts.get(definition) ?? []).slice(0, depth + 1);
    const restart = child(at(list, 'lvlOverride', depth), 'startOverride');
    const restarts = restart && !this.#restarted.has(restart);
    if (restart) this.#restarted.add(restart);
    const number = restarts ? Number(restart.attributes.val) : (counts[depth] ?? startAt(depth) - 1) + 1;
    counts[depth] = number;
    this.#counts.set(definition, counts);

    const format = valueAt(levelAt(depth), 'numFmt');
    if (format === 'none') return undefined;
    if (format === 'bullet') return { label: '' };
    const label = (valueAt(levelAt(depth), 'lvlText') ?? `%${depth + 1}.`).replace(/%(\d)/g, (_, digit: string) => {
      const level = Number(digit) - 1;
      return spell(
        counts[level] ?? startAt(level),
        child(levelAt(depth), 'isLgl') ? 'decimal' : valueAt(levelAt(level), 'numFmt'),
      );
    });
    return markerOf(label);
  }

  /** A definition may only point at the one that a list style owns. */
  #definitionOf(list: Xml | undefined): Xml | undefined {
    const definition = this.#definitions.get(valueAt(list, 'abstractNumId') ?? '');
    const style = valueAt(definition, 'numStyleLink');
    return (
      (style && [...this.#definitions.values()].find((other) => valueAt(other, 'styleLink') === style)) || definition
    );
  }
}

export function spell(number: number, format = 'decimal'): string {
  if (!/(?:Letter|Roman)$/.test(format) || !(number >= 1 && number < 4000)) return String(number);
  let [text, rest] = ['', number];
  if (format.endsWith('Letter')) text = String.fromCharCode(97 + ((number - 1) % 26)).repeat(Math.ceil(number / 26));
  else for (const [letters, value] of Object.entries(ROMAN)) for (; rest >= value; rest -= value) text += letters;
  return format.startsWith('upper') ? text.toUpperCase() : text;
}
