import { child, childrenOf, isTrue, valueAt, type Xml } from './xml.ts';

/** Word's styles, each of which may build on another. */
export class Styles {
  readonly #byId: Map<string | undefined, Xml>;
  readonly #usual: string | undefined;

  constructor(part: Xml | undefined) {
    this.#byId = new Map(childrenOf(part, 'style').map((style) => [style.attributes.styleId, style]));
    this.#usual = childrenOf(part, 'style').find(
      ({ attributes }) => attributes.type === 'paragraph' && isTrue(attributes.default),
    )?.attributes.styleId;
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

  ofParagraph(paragraph: Xml): Xml[] {
    return this.chain(valueAt(paragraph, 'pPr', 'pStyle') ?? this.#usual);
  }

  /** A paragraph's own properties, then those that its styles give it. */
  propertiesOf(paragraph: Xml): (Xml | undefined)[] {
    return [paragraph, ...this.ofParagraph(paragraph)].map((owner) => child(owner, 'pPr'));
  }

  /** Built-in styles keep their English names in every language of Word, while their ids are translated. */
  nameOf(paragraph: Xml): string {
    const id = valueAt(paragraph, 'pPr', 'pStyle');
    return (valueAt(this.chain(id)[0], 'name') ?? id ?? '').toLowerCase();
  }

  outlineLevelOf(paragraph: Xml): number | undefined {
    const outline = this.propertiesOf(paragraph)
      .map((properties) => valueAt(properties, 'outlineLvl'))
      .find(Boolean);
    return outline ? Number(outline) + 1 : undefined;
  }
}
