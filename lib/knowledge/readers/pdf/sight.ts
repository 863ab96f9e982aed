import type { PDFDocumentProxy } from 'pdfjs-dist';
import type { Hidden } from '../hidden-content.ts';
import { isOverprinted, shows, type Suspect, suspectsIn } from './concealed.ts';
import type { Drawing } from './drawing.ts';
import { share } from './geometry.ts';
import { type Picture, pictureOf } from './picture.ts';
import { refusedRuns, withoutStruck } from './struck-out.ts';

/** A third of the time that a file has. A catalogue with white words on every photograph must still be read. */
const LOOKING_MS = 40_000;
/** Once this many pages are scans with a layer of recognised text, the likes of them are not rendered. */
const CONCLUSIVE_LAYERS = 3;

/** Takes from the pages of one file what a reader does not see on them. */
export class Sight {
  /** Pages whose doubtful text was kept, for want of time to look at them. */
  readonly unchecked: number[] = [];
  readonly #hidden: Hidden;
  readonly #withImages: () => Promise<PDFDocumentProxy>;
  #spentMs = 0;
  #textLayers = 0;

  constructor(hidden: Hidden, withImages: () => Promise<PDFDocumentProxy>) {
    this.#hidden = hidden;
    this.#withImages = withImages;
  }

  async seenIn(drawn: Drawing, number: number): Promise<Drawing> {
    const place = `Page ${number}`;
    const { right, bottom } = drawn.page;
    const glyphs = drawn.glyphs.filter(({ x, y, width }) => x + width >= 0 && x <= right && y >= 0 && y <= bottom);
    const drawing = { ...drawn, glyphs };
    const unseen = new Set((await this.#unseenIn(drawing, number)).flatMap((suspect) => suspect.glyphs));
    const refused = new Set(refusedRuns(drawing, unseen, (text) => this.#hidden.admits('text', text, place)));
    const comments = drawing.comments.filter((text) => this.#hidden.admits('comments', text, place));
    const seen = { ...drawing, comments, glyphs: glyphs.filter((glyph) => !refused.has(glyph)) };
    return withoutStruck(seen, this.#hidden, place);
  }

  async #unseenIn(drawing: Drawing, number: number): Promise<Suspect[]> {
    const suspects = suspectsIn(drawing);
    if (suspects.length === 0) return [];
    const doubted = new Set(suspects.flatMap(({ glyphs }) => glyphs));
    const printed = drawing.glyphs.filter((glyph) => !doubted.has(glyph));
    const { unseen = [], open = [] } = Object.groupBy(suspects, (suspect) =>
      suspect.doubt === 'certain' || (suspect.doubt === 'unpainted' && isOverprinted(suspect, printed))
        ? 'unseen'
        : 'open',
    );
    const unpainted = open.filter(({ doubt }) => doubt === 'unpainted');
    const isLayer = unpainted.flatMap(({ glyphs }) => glyphs).length > 4 * printed.length && unpainted.length > 3;
    if (open.length === 0 || (isLayer && this.#textLayers >= CONCLUSIVE_LAYERS)) return unseen;
    const picture = await this.#look(number);
    if (!picture) return unseen;
    const missing = open.filter((suspect) => !shows(suspect, picture));
    // The words of such a layer are placed roughly, so it stands or falls as a whole.
    if (!isLayer || share(unpainted, (suspect) => missing.includes(suspect)) > 0.6) return [...unseen, ...missing];
    this.#textLayers++;
    return [...unseen, ...missing.filter(({ doubt }) => doubt !== 'unpainted')];
  }

  async #look(number: number): Promise<Picture | undefined> {
    const started = performance.now();
    const picture =
      this.#spentMs < LOOKING_MS
        ? await this.#withImages()
            .then((document) => pictureOf(document, number))
            .catch(() => undefined)
        : undefined;
    this.#spentMs += performance.now() - started;
    if (!picture) this.unchecked.push(number);
    return picture;
  }
}
