import type { Hidden } from '../hidden-content.ts';
import type { Gate } from '../office/gate.ts';
import type { OfficeDocument } from '../office/package.ts';
import { type Box, checkSlideCount, Deck, isOffSlide, type SlideSource } from '../office/slides.ts';
import { child, childrenOf, type Xml } from '../office/xml.ts';
import type { Block } from '../structure.ts';
import { type Context, SHAPE } from './inline.ts';
import { pointsOf, propertyOf } from './styles.ts';
import { blocksOf, commentOf, isHiddenShape, picturesIn } from './text.ts';

/** The date, footer and number that repeat on every slide. */
const RUNNING_PLACEHOLDER = /^(?:date-time|footer|header|page-number)$/;

export function readPresentation(body: Xml, context: Context, hidden: Hidden): Omit<OfficeDocument, 'mediaType'> {
  const pages = childrenOf(body, 'page');
  checkSlideCount(pages.length);
  const deck = new Deck(hidden);
  for (const page of pages) deck.add(slideOf(page, context));
  return deck.document;
}

function slideOf(page: Xml, context: Context): SlideSource {
  const { styles } = context;
  const master = styles.named('master-page', page.attributes['master-page-name']);
  const layout = child(styles.named('page-layout', master?.attributes['page-layout-name']), 'page-layout-properties');
  const [width, height] = ['page-width', 'page-height'].map((name) => pointsOf(layout?.attributes[name]) || Infinity);
  const shapesIn = (parent: Xml | undefined): Xml[] =>
    (parent?.children ?? []).flatMap((shape) => {
      if (shape.name === 'a' || (shape.name === 'g' && !isHiddenShape(shape, styles))) return shapesIn(shape);
      const isUnfilled = shape.attributes.placeholder === 'true';
      return SHAPE.test(shape.name) && !isUnfilled && !RUNNING_PLACEHOLDER.test(shape.attributes.class ?? '')
        ? [shape]
        : [];
    });
  const isBeside = (shape: Xml): boolean => isOffSlide(boxOf(shape), { width: width!, height: height! });
  const read = (shape: Xml, gate: Gate): Block[] => blocksOf(shape, { ...context, gate });
  const onSlide = (shape: Xml, outer: Gate): Block[] =>
    outer.part(isBeside(shape) && 'text', (gate) => read(shape, gate));
  const shapes = shapesIn(page);
  const title = shapes.find(({ attributes }) => attributes.class === 'title');
  return {
    isHidden:
      propertyOf(styles.chain('drawing-page', page.attributes['style-name']), 'drawing-page', 'visibility') ===
      'hidden',
    isCover: page.children.some(({ attributes }) => attributes.class === 'subtitle'),
    heading: (gate) =>
      (title ? onSlide(title, gate) : []).flatMap((block) => ('text' in block ? block.text : [])).join(' '),
    body: (gate) => shapes.filter((shape) => shape !== title).flatMap((shape) => onSlide(shape, gate)),
    notes: (gate) => shapesIn(child(page, 'notes')).flatMap((shape) => read(shape, gate)),
    comments: childrenOf(page, 'annotation').map((annotation) => commentOf(annotation, context)),
    pictures: shapes.filter((shape) => !isBeside(shape) && !isHiddenShape(shape, styles)).flatMap(picturesIn),
  };
}

/** A turned shape has only a corner to go by, so its box is all that it could reach from there. */
function boxOf({ attributes }: Xml): Box {
  const [width, height] = [pointsOf(attributes.width), pointsOf(attributes.height)];
  if (!attributes.transform) return { x: pointsOf(attributes.x), y: pointsOf(attributes.y), width, height };
  const [, x, y] = /translate ?\(([^\s,]+)[ ,]+([^\s)]+)\)$/.exec(attributes.transform.slice(-80)) ?? [];
  const reach = Math.hypot(width, height);
  return { x: pointsOf(x) - reach, y: pointsOf(y) - reach, width: 2 * reach, height: 2 * reach };
}
