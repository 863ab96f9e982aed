import type { HiddenContent, Link } from '../../../db/schema/documents.ts';
import type { PageSigns } from '../../../db/schema/jobs.ts';
import type { Hidden } from './hidden-content.ts';

/** What every reader gives to the one splitter. All text is plain, with no markup. */
export type Block =
  /** One that `opensPanel` is the label of a tab or the like, and heads only the blocks of its panel. */
  (
    | { kind: 'heading'; level: number; text: string; opensPanel?: true }
    | { kind: 'paragraph'; text: string }
    /** One entry of a list. `number` is set in a numbered one. */
    | { kind: 'item'; text: string; number?: number }
    | { kind: 'table'; header: string[]; rows: string[][] }
    | { kind: 'code'; text: string }
  ) & {
    page?: number;
    links?: Link[];
    /** How many panels it is inside. A label counts as inside its own. */
    depth?: number;
  };

/** A picture or a scanned page. OCR or the vision model turns it into blocks before splitting. */
export interface ImageBlock {
  kind: 'image';
  bytes: Uint8Array;
  mediaType: string;
  /** Which page of `bytes` it is, when they are a PDF or a TIFF. */
  frame?: number;
  /** Put before its text, if it has any, so that a slide is not filed under the one before it. */
  heading?: string;
  /** Where a PDF's running header and footer stand on it, in points. They are blanked. */
  margins?: { left: number; right: number; top: number; bottom: number }[];
  page?: number;
}

export type ReadBlock = Block | ImageBlock;

/** One product of a catalogue, which becomes a document of its own. */
export interface CatalogueRecord {
  key: string;
  title: string;
  metadata: Record<string, unknown>;
  blocks: Block[];
  /** For an article of a help centre: where customers read it, and its language as a BCP 47 tag. */
  url?: string;
  language?: string;
}

export interface PageLinks extends PageSigns {
  urls: string[];
  /** Where the page sends its reader at once. */
  redirect?: string;
  noindex: boolean;
  nofollow: boolean;
}

export interface SurveyedPage extends PageLinks {
  /** A shell has no text until its scripts have run. */
  content: 'text' | 'none' | 'shell';
}

export interface ReadOptions {
  hidden: Hidden;
  /** Whether OCR or a vision model is there to read pictures and scanned pages. */
  renderScans?: boolean;
}

export interface ReadDocument {
  mediaType: string;
  /** The title that the file gives itself. */
  title?: string;
  /** The language that the file says it is in, as a BCP 47 tag. */
  language?: string;
  blocks: ReadBlock[];
  warnings: string[];
  hidden?: HiddenContent[];
  records?: CatalogueRecord[];
  /** For a web page read with its address. */
  links?: PageLinks;
}
