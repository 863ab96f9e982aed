import type { AnalysedText } from '../../../db/queries/keyword-index.ts';
import { type Metadata, RECORD_MEDIA_TYPE } from '../../../db/schema/documents.ts';
import { FootnoteError, MAX_RECORDS, storable, storableJson, truncate } from '../../common/index.ts';
import { type FileToRead, readDocument } from '../readers/read.ts';
import type { Block, ReadDocument } from '../readers/structure.ts';
import { analyseText, searchTextOf } from '../search/search-text.ts';
import { tidy } from './pieces.ts';
import { type Chunk, splitIntoChunks, textOfBlocks, type TokenBudget } from './split.ts';

export interface FileToParse extends FileToRead {
  /** Goes before any title in the file. */
  title?: string;
}

export interface ParsedDocument {
  title: string;
  mediaType: string;
  text: string;
  warnings: string[];
  chunks: (Chunk & { searchText: AnalysedText })[];
}

export interface ParsedFile extends ParsedDocument {
  /** Set for a catalogue, whose chunks belong to its records. */
  records?: (ParsedDocument & { key: string; metadata: Metadata })[];
}

const MAX_TITLE_LENGTH = 300;

/** Everything about ingesting a file that needs only the processor: read, split, analyse. */
export async function parseFile(file: FileToParse, budget: TokenBudget): Promise<ParsedFile> {
  return splitDocument(file, await readDocument(file), budget);
}

/** Its pictures and scans have been replaced by their text. */
export function splitDocument(file: FileToParse, read: ReadDocument, budget: TokenBudget): ParsedFile {
  const blocks = read.blocks.filter((block) => block.kind !== 'image');
  const title = asTitle(file.title) || asTitle(read.title) || asTitle(titleFromName(file.name)) || file.name;
  const whole = {
    title,
    mediaType: read.mediaType,
    warnings: read.warnings.map(storable),
    text: textOfBlocks(blocks),
  };
  if (!whole.text) throw new FootnoteError('empty', 'This file has no text. Check that it is the right one.');
  if (!read.records?.length) return { ...whole, chunks: chunksOf(title, blocks, budget) };

  if (read.records.length > MAX_RECORDS) {
    throw new FootnoteError(
      'too_large',
      `This catalogue has ${read.records.length} records and the limit is ${MAX_RECORDS}. Split it.`,
    );
  }
  const records = read.records.map((record) => ({
    key: storable(record.key),
    metadata: storableJson(record.metadata, 'A record') as Metadata,
    title: asTitle(record.title),
    mediaType: RECORD_MEDIA_TYPE,
    warnings: [],
    text: textOfBlocks(record.blocks),
    chunks: chunksOf(asTitle(record.title), record.blocks, budget),
  }));
  return { ...whole, chunks: [], records };
}

function chunksOf(title: string, blocks: Block[], budget: TokenBudget): ParsedDocument['chunks'] {
  return splitIntoChunks(title, blocks, budget).map((chunk) => ({
    ...chunk,
    searchText: analyseText(searchTextOf({ title, ...chunk })),
  }));
}

const asTitle = (text = ''): string => truncate(tidy(text), MAX_TITLE_LENGTH);

function titleFromName(name: string): string {
  const words = name.replace(/^.*\/(?=.)|\.[a-z\d]{1,8}$/gi, '').replace(/[-_]+/g, ' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}
