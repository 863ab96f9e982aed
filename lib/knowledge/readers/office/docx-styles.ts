import { child, childrenOf, valueAt, type Xml } from './xml.ts';

/** Word's styles, each of which may build on another. */
export class Styles {
  readonly #byId: Map<string | undefined, Xml>;

  constructor(part: Xml | undefined) {
    this.#byId = new Map(childrenOf(part, 'style').map((style) => [style.attributes.styleId, style]));
  }

  /** A style and those beneath it, nearest first. */
  chain(id: string | undefined): Xml[] {
    const chain: Xml[] = [];
    for (
      let style = id && this.#byId.get(id);
      style && !chain.includes(style);
      style = this.#byId.get(valueAt(style, 'basedOn') ?? '')
    ) {
      chain.push(style);
    }
    return chain;
  }

  /** A paragraph's own properties, then those that its styles give it. */
  propertiesOf(paragraph: Xml): (Xml | undefined)[] {
    return [paragraph, ...this.chain(valueAt(paragraph, 'pPr', 'pStyle'))].map((owner) => child(owner, 'pPr'));
  }

  /** Built-in styles keep their English names in every language of Word, while their ids are translated. */
  nameOf(paragraph: Xml): string {
    const id = valueAt(paragraph, 'pPr', 'pStyle');
    return (valueAt(this.chain(id)[0], 'name') ?? id ?? '').toLowerCase();
  }

  /** The title is level 0, above every heading. */
  headingLevelOf(paragraph: Xml): number | undefined {
    const name = this.nameOf(paragraph);
    if (name === 'title') return 0;
    const outline = this.propertiesOf(paragraph)
      .map((properties) => valueAt(properties, 'outlineLvl'))
      .find(Boolean);
    const level = Number(/^heading ?(\d)$/.exec(name)?.[1] ?? Number(outline) + 1);
    return level <= 9 ? Math.min(level, 6) : undefined;
  }
}
