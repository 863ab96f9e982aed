import { FootnoteError, MAX_PAGES } from '../../../common/index.ts';
import { cellOfBlocks } from '../blocks.ts';
import type { Hidden } from '../hidden-content.ts';
import type { Block } from '../structure.ts';
import { Gate } from './gate.ts';
import type { OfficeDocument } from './package.ts';

export interface SlideSource {
  isHidden: boolean;
  /** Whether it is laid out as a title slide. */
  isCover: boolean;
  heading(gate: Gate): string;
  body(gate: Gate): Block[];
  notes(gate: Gate): Block[];
  comments: string[];
  /** Their paths in the package. */
  pictures: string[];
}

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Whether a shape's text lies beside the slide. That of a shape whose place is not known does not. */
export function isOffSlide({ x, y, width, height }: Box, slide: Pick<Box, 'width' | 'height'>): boolean {
  // Text starts about a hundredth of the slide's width within its shape.
  const inset = Number.isFinite(slide.width) ? slide.width / 100 : 0;
  return x + inset >= slide.width || y >= slide.height || (x < 0 && x + width <= inset) || (y < 0 && y + height <= 0);
}

export function checkSlideCount(count: number): void {
  if (count > MAX_PAGES) throw new FootnoteError('too_large', `This file has over ${MAX_PAGES} slides. Split it.`);
}

/** A presentation as its audience sees it. Slides keep their numbers when one before them is left out. */
export class Deck {
  readonly #hidden: Hidden;
  readonly #slides: Block[][] = [];
  readonly #pictureSlides: { page: number; paths: string[] }[] = [];
  #title: string | undefined;
  #page = 0;

  constructor(hidden: Hidden) {
    this.#hidden = hidden;
  }

  add(slide: SlideSource): void {
    const page = ++this.#page;
    const gate = new Gate(this.#hidden, `Slide ${page}`);
    if (slide.isHidden && !gate.admits('slides', wholeText(slide))) return;
    const heading = slide.heading(gate);
    const content = [
      ...slide.body(gate),
      ...gate.part('notes', slide.notes),
      ...slide.comments.flatMap((comment) => gate.comment(comment)),
    ];
    if (this.#slides.length === 0 && slide.isCover) this.#title = heading || undefined;
    if (!heading && content.length === 0) {
      if (slide.pictures.length > 0) this.#pictureSlides.push({ page, paths: slide.pictures });
      return;
    }
    // Without a heading of its own, a slide would be filed under the one before it.
    const blocks: Block[] = [{ kind: 'heading', level: 2, text: heading || `Slide ${page}` }, ...content];
    this.#slides.push(blocks.map((block) => ({ ...block, page })));
  }

  get document(): Omit<OfficeDocument, 'mediaType'> {
    return {
      title: this.#title,
      blocks: this.#slides.flat(),
      pictures: [],
      pictureSlides: this.#pictureSlides,
      warnings: [],
    };
  }
}

function wholeText(slide: SlideSource): string {
  const open = new Gate();
  const text = [slide.heading(open), cellOfBlocks([...slide.body(open), ...slide.notes(open)])].join('\n').trim();
  return text || (slide.pictures.length > 0 ? '(Only pictures)' : '');
}
