import type { AnalysedText } from '../../../db/queries/keyword-index.ts';
import { type HiddenContent, type Metadata, RECORD_MEDIA_TYPE } from '../../../db/schema/documents.ts';
import { FootnoteError, MAX_RECORDS, storable, storableJson, truncate } from '../../common/index.ts';
import { documentLanguage } from '../../language/index.ts';
import { type FileToRead, readDocument } from '../readers/read.ts';
import type { Block, ReadDocument } from '../readers/structure.ts';
import { hiddenWarnings } from './hidden-warnings.ts';
import { tidy } from './pieces.ts';
import { type Naming, withSearchTexts } from './search-texts.ts';
import { type Chunk, splitIntoChunks, textOfBlocks, type TokenBudget } from './split.ts';

export interface FileToParse extends FileToRead {
  /** Goes before any title in the file. */
  title?: string;
}

export interface ParsedDocument {
  title: string;
  qualifier?: string | null;
  language?: string | null;
  mediaType: string;
  text: string;
  warnings: string[];
  hidden?: HiddenContent[];
  chunks: (Chunk & { searchText: AnalysedText })[];
}

export interface ParsedFile extends ParsedDocument {
  /** Set for a catalogue, whose chunks belong to its records. */
  records?: (ParsedDocument & { key: string; metadata: Metadata; url?: string })[];
}

const MAX_TITLE_LENGTH = 300;
/** A shorter record is taken to be in its file's language. */
const OWN_LANGUAGE_LENGTH = 200;

/** Everything about ingesting a file that needs only the processor: read, split, analyse. */
export async function parseFile(file: FileToParse, budget: TokenBudget): Promise<ParsedFile> {
  return splitDocument(file, await readDocument(file), budget);
}

/** Its pictures and scans have been replaced by their text. */
export async function splitDocument(file: FileToParse, read: ReadDocument, budget: TokenBudget): Promise<ParsedFile> {
  const blocks = read.blocks.filter((block) => block.kind !== 'image');
  const title = asTitle(file.title) || asTitle(read.title) || asTitle(titleFromName(file.name)) || file.name;
  const { mediaType, hidden = [] } = read;
  const text = textOfBlocks(blocks);
  // An article that has been made a draft must still replace the version that answers.
  if (!text && !hidden.some(({ kind }) => kind === 'drafts')) {
    const advice = hidden.length > 0 ? ' that a reader can see. Unhide it first' : '. Check that it is the right one';
    throw new FootnoteError('empty', `This file has no text${advice}.`);
  }
  // Nearly every web page hides something, so only its page in the console tells of it.
  const warnings = [...read.warnings, ...(file.url ? [] : hiddenWarnings(hidden))].map(storable);
  const whole = { title, language: await documentLanguage(text, read.language), mediaType, text, warnings, hidden };
  if (!read.records?.length) return { ...whole, chunks: chunksOf(whole, blocks, budget) };

  if (read.records.length > MAX_RECORDS) {
    throw new FootnoteError(
      'too_large',
      `This catalogue has ${read.records.length} records and the limit is ${MAX_RECORDS}. Split it.`,
    );
  }
  const records: ParsedFile['records'] = [];
  for (const record of read.records) {
    const text = textOfBlocks(record.blocks);
    const hasOwn = record.language !== undefined || text.length > OWN_LANGUAGE_LENGTH;
    const named = {
      title: asTitle(record.title),
      language: (hasOwn ? await documentLanguage(text, record.language) : undefined) ?? whole.language,
    };
    records.push({
      ...named,
      key: storable(record.key),
      metadata: storableJson(record.metadata, 'A record') as Metadata,
      url: record.url && /^https?:\/\//i.test(record.url) ? storable(record.url) : undefined,
      mediaType: RECORD_MEDIA_TYPE,
      warnings: [],
      text,
      chunks: chunksOf(named, record.blocks, budget),
    });
  }
  return { ...whole, chunks: [], records };
}

function chunksOf(document: Naming, blocks: Block[], budget: TokenBudget): ParsedDocument['chunks'] {
  return withSearchTexts(document, splitIntoChunks(document.title, blocks, budget));
}

const asTitle = (text = ''): string => truncate(tidy(text), MAX_TITLE_LENGTH);

function titleFromName(name: string): string {
  const words = name.replace(/^.*\/(?=.)|\.[a-z\d]{1,8}$/gi, '').replace(/[-_]+/g, ' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}
