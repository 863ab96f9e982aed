import { FootnoteError, MAX_PAGES } from '../../../common/index.ts';
import type { Block, ReadDocument } from '../structure.ts';
import { loadGraphics } from './graphics.ts';
import { type OfficePackage, type Relationships, targetOfType } from './package.ts';
import { placeholderOf, shapeBlocks, shapesIn, type Slide, textBlocks } from './pptx-shapes.ts';
import { child, childrenOf, findAll, isTrue, type Xml } from './xml.ts';

const MEDIA_TYPE = 'application/vnd.openxmlformats-officedocument.presentationml.presentation';

export async function readPptx(office: OfficePackage, main: Xml, relationships: Relationships): Promise<ReadDocument> {
  const order = childrenOf(child(main, 'sldIdLst'), 'sldId');
  if (order.length > MAX_PAGES)
    throw new FootnoteError('too_large', `This file has over ${MAX_PAGES} slides. Split it.`);
  const slides: Block[][] = [];
  const [hidden, onlyPictures]: [number[], number[]] = [[], []];
  let title: string | undefined;
  for (const [index, { attributes }] of order.entries()) {
    const page = index + 1;
    const path = relationships.get(attributes.id ?? '')?.target ?? '';
    const xml = await office.xml(path);
    const links = await office.relationshipsOf(path);
    const slide: Slide = { links, graphics: await loadGraphics(office, links) };
    const shapes = shapesIn(child(xml, 'cSld', 'spTree'));
    const titleShape = shapes.find((shape) => /^(?:title|ctrTitle)$/.test(placeholderOf(shape) ?? ''));
    const heading = textBlocks(child(titleShape, 'txBody'), slide)
      .map(({ text }) => text)
      .join(' ');
    const body = shapes.filter((shape) => shape !== titleShape).flatMap((shape) => shapeBlocks(shape, slide));
    const content = [...body, ...(await notesOf(office, links))];
    if (page === 1 && titleShape && placeholderOf(titleShape) === 'ctrTitle') title = heading || undefined;
    if (!isTrue(xml.attributes.show ?? '1')) hidden.push(page);
    if (!heading && content.length === 0) {
      if (findAll(xml, 'pic').length > 0) onlyPictures.push(page);
      continue;
    }
    // Without a heading of its own, a slide would be filed under the one before it.
    const blocks: Block[] = [{ kind: 'heading', level: 2, text: heading || `Slide ${page}` }, ...content];
    slides.push(blocks.map((block) => ({ ...block, page })));
  }
  const warnings = [
    hidden.length > 0 &&
      `Hidden slides were read too (${hidden.join(', ')}). Delete them if customers must not see them.`,
    slides.length > 0 &&
      onlyPictures.length > 0 &&
      `Slides with only pictures were skipped (${onlyPictures.join(', ')}). Add their text, or upload a PDF with VISION_MODEL set.`,
  ].filter((warning) => warning !== false);
  return { mediaType: MEDIA_TYPE, title, blocks: slides.flat(), warnings };
}

async function notesOf(office: OfficePackage, links: Relationships): Promise<Block[]> {
  const notes = await office.optionalXml(targetOfType(links, 'notesSlide'));
  const slide: Slide = { links: new Map(), graphics: new Map() };
  return shapesIn(child(notes, 'cSld', 'spTree')).flatMap((shape) => textBlocks(child(shape, 'txBody'), slide));
}
