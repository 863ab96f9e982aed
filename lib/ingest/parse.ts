import { createHash } from 'node:crypto';
import type { AnalysedText } from '../../db/queries/keyword-index.ts';
import { FootnoteError } from '../errors.ts';
import { searchTextOf } from '../search/search-text.ts';
import { truncate } from '../text/storable.ts';
import { analyse } from '../text/terms.ts';
import { type FileToRead, readDocument } from './readers/read.ts';
import { tidy } from './split/pieces.ts';
import { type Chunk, splitIntoChunks, textOfBlocks, type TokenBudget } from './split/split.ts';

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

const MAX_TITLE_LENGTH = 300;

/** Everything about ingesting a file that needs only the processor: read, split, analyse. */
export async function parseFile(file: FileToParse, budget: TokenBudget): Promise<ParsedDocument> {
  const { blocks: read, mediaType, warnings, title: ownTitle } = await readDocument(file);
  const blocks = read.filter((block) => block.kind !== 'image');
  const title = truncate(tidy(file.title ?? '') || tidy(ownTitle ?? '') || titleFromName(file.name), MAX_TITLE_LENGTH);
  const chunks = splitIntoChunks(title, blocks, budget);
  if (chunks.length === 0) throw new FootnoteError('empty', 'This file has no text. Check that it is the right one.');
  return {
    title,
    mediaType,
    warnings,
    text: textOfBlocks(blocks),
    chunks: chunks.map((chunk) => ({ ...chunk, searchText: analyseText(searchTextOf({ title, ...chunk })) })),
  };
}

function titleFromName(name: string): string {
  const words = name.replace(/^.*\/(?=.)|\.[a-z\d]{1,8}$/gi, '').replace(/[-_]+/g, ' ');
  return tidy(words.charAt(0).toUpperCase() + words.slice(1)) || name;
}

function analyseText(content: string): AnalysedText {
  const occurrences = Map.groupBy(analyse(content), ({ term }) => term);
  return {
    hash: createHash('sha256').update(content).digest('hex'),
    content,
    terms: [...occurrences].map(([term, words]) => ({ term, spelling: words[0]!.spelling, frequency: words.length })),
  };
}
