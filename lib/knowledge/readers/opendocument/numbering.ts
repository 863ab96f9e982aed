import { spell } from '../office/docx-numbering.ts';
import { type ListMarker, markerOf } from '../office/text-blocks.ts';
import type { Xml } from '../office/xml.ts';
import type { Styles } from './styles.ts';

const FORMATS: Record<string, string> = { a: 'lowerLetter', A: 'upperLetter', i: 'lowerRoman', I: 'upperRoman' };
const DEEPEST_LEVEL = 9;

export interface List {
  style: Xml | undefined;
  /** The number that each level has reached. */
  counts: (number | undefined)[];
  depth: number;
}

/** Counts list entries and headings, since the file holds no numbers and policies refer to "clause 4.2". */
export class Numbering {
  readonly #styles: Styles;
  readonly #byId = new Map<string | undefined, List>();
  readonly #lastOfStyle = new Map<Xml | undefined, List>();
  readonly #outline: List;

  constructor(styles: Styles) {
    this.#styles = styles;
    this.#outline = { style: styles.named('outline-style', ''), counts: [], depth: 0 };
  }

  open({ attributes }: Xml, outer: List | undefined): List {
    const style = this.#styles.named('list-style', attributes['style-name']) ?? outer?.style;
    if (outer) return { style, counts: outer.counts, depth: Math.min(outer.depth + 1, DEEPEST_LEVEL) };
    const continued = attributes['continue-numbering'] === 'true' ? this.#lastOfStyle.get(style) : undefined;
    const list = {
      style,
      counts: (this.#byId.get(attributes['continue-list'] ?? '') ?? continued)?.counts ?? [],
      depth: 0,
    };
    this.#byId.set(attributes.id, list);
    this.#lastOfStyle.set(style, list);
    return list;
  }

  nextHeading(level: number, start?: string): ListMarker | undefined {
    if (!this.#outline.style) return undefined;
    return this.next({ ...this.#outline, depth: Math.min(Math.max(level - 1, 0), DEEPEST_LEVEL) }, start);
  }

  next({ style, counts, depth }: List, start?: string): ListMarker | undefined {
    const levelAt = (level: number): Xml | undefined =>
      style?.children.find(({ attributes }) => Number(attributes.level) === level + 1);
    const startAt = (level: number): number => Number(levelAt(level)?.attributes['start-value']) || 1;
    counts.length = depth + 1;
    counts[depth] = Number(start) || (counts[depth] ?? startAt(depth) - 1) + 1;
    const own = levelAt(depth);
    if (!own || /bullet|image/.test(own.name)) return { label: '' };
    const { 'num-format': format, 'num-prefix': prefix = '', 'num-suffix': suffix = '' } = own.attributes;
    if (!format) return undefined;
    const shown = Array.from(counts, (count, level) =>
      spell(count ?? startAt(level), FORMATS[levelAt(level)?.attributes['num-format'] ?? '']),
    );
    // LibreOffice adds the whole pattern where the standard's attributes cannot say it.
    const pattern = own.attributes['num-list-format']?.replace(
      /%(\d+)%/g,
      (_, level: string) => shown[Number(level) - 1] ?? '',
    );
    return markerOf(
      (pattern ?? prefix + shown.slice(-(Number(own.attributes['display-levels']) || 1)).join('.') + suffix).trim(),
    );
  }
}
