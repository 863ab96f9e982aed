import type { Hidden } from '../hidden-content.ts';
import type { Block } from '../structure.ts';
import type { Gate } from './gate.ts';
import { loadGraphics } from './graphics.ts';
import { type OfficeDocument, type OfficePackage, type Relationships, targetOfType } from './package.ts';
import { placeholderOf, type Shape, shapeBlocks, shapesIn, type SlideSize } from './pptx-shapes.ts';
import { checkSlideCount, Deck, type SlideSource } from './slides.ts';
import { child, childrenOf, findAll, isTrue, linesIn, type Xml } from './xml.ts';

const MEDIA_TYPE = 'application/vnd.openxmlformats-officedocument.presentationml.presentation';

export async function readPptx(
  office: OfficePackage,
  main: Xml,
  relationships: Relationships,
  hidden: Hidden,
): Promise<OfficeDocument> {
  const order = childrenOf(child(main, 'sldIdLst'), 'sldId');
  checkSlideCount(order.length);
  const { cx, cy } = child(main, 'sldSz')?.attributes ?? {};
  const size = { width: Number(cx) || Infinity, height: Number(cy) || Infinity };
  const deck = new Deck(hidden);
  for (const { attributes } of order)
    deck.add(await slideAt(office, relationships.get(attributes.id ?? '')?.target ?? '', size));
  return { mediaType: MEDIA_TYPE, ...deck.document };
}

async function slideAt(office: OfficePackage, path: string, size: SlideSize): Promise<SlideSource> {
  const xml = await office.xml(path);
  const links = await office.relationshipsOf(path);
  const graphics = await loadGraphics(office, links);
  const shapes = shapesIn(child(xml, 'cSld', 'spTree'), size);
  const notes = shapesIn(child(await office.optionalXml(targetOfType(links, 'notesSlide')), 'cSld', 'spTree'));
  const title = shapes.find(({ element }) => /^(?:title|ctrTitle)$/.test(placeholderOf(element) ?? ''));
  const blocksOf = (list: Shape[], outer: Gate): Block[] =>
    list.flatMap(({ element, isUnseen }) =>
      outer.part(isUnseen && 'text', (gate) => shapeBlocks(element, { links, graphics, gate })),
    );
  const body = shapes.filter((shape) => shape !== title);
  const shown = [child(xml, 'cSld', 'bg'), ...shapes.filter(({ isUnseen }) => !isUnseen).map(({ element }) => element)];
  return {
    isHidden: !isTrue(xml.attributes.show ?? '1'),
    isCover: title !== undefined && placeholderOf(title.element) === 'ctrTitle',
    heading: (gate) =>
      blocksOf(title ? [title] : [], gate)
        .flatMap((block) => ('text' in block ? block.text : []))
        .join(' '),
    body: (gate) => blocksOf(body, gate),
    notes: (gate) => blocksOf(notes, gate),
    comments: await commentsOf(office, links),
    pictures: shown
      .flatMap((element) => findAll(element, 'blip'))
      .flatMap(({ attributes }) => links.get(attributes.embed ?? '')?.target ?? []),
  };
}

/** An old comment is plain text. A new one has paragraphs, and its replies within it. */
async function commentsOf(office: OfficePackage, links: Relationships): Promise<string[]> {
  const comments: string[] = [];
  for (const { type, target } of links.values()) {
    for (const comment of type === 'comments' ? findAll(await office.optionalXml(target), 'cm') : []) {
      const bodies = [child(comment, 'txBody'), child(comment, 'replyLst')];
      comments.push(child(comment, 'text')?.text ?? bodies.flatMap(linesIn).join('\n'));
    }
  }
  return comments;
}
