import { serve } from '../../common/index.ts';
import type { TokenLimit } from '../../models/index.ts';
import { type ArchivedFile, unpackArchive } from '../readers/archive.ts';
import { readMarkdown } from '../readers/markdown/read-markdown.ts';
import { readDocument } from '../readers/read.ts';
import type { PageLinks, ReadDocument } from '../readers/structure.ts';
import { type FileToParse, type ParsedFile, splitDocument } from './parse.ts';
import { tokenBudget } from './token-budget.ts';

interface Task {
  file: FileToParse;
  limit: TokenLimit;
}

type Outcome = { parsed: ParsedFile } | { archived: ArchivedFile[] } | { scans: ReadDocument };

const methods = {
  /** A document with scans comes back unsplit, to be given to `split` with its transcripts. */
  async parse({ file, limit, renderScans }: Task & { renderScans: boolean }): Promise<Outcome> {
    const archived = file.isText ? null : await unpackArchive(file.bytes);
    if (archived) return { archived };
    const read = await readDocument(file, { renderScans });
    if (read.blocks.some(({ kind }) => kind === 'image')) return { scans: read };
    return { parsed: splitDocument(file, read, tokenBudget(limit)) };
  },
  async split({
    file,
    limit,
    read,
    transcripts,
  }: Task & { read: ReadDocument; transcripts: string[] }): Promise<ParsedFile> {
    const unread = transcripts.values();
    const blocks = read.blocks.flatMap((block): ReadDocument['blocks'] =>
      block.kind === 'image'
        ? readMarkdown(unread.next().value ?? '').blocks.map((text) => ({ ...text, page: block.page }))
        : [block],
    );
    const warnings = [
      ...read.warnings,
      'Pictures or scanned pages were read by the vision model. Check their figures.',
    ];
    return splitDocument(file, { ...read, blocks, warnings }, tokenBudget(limit));
  },
  async links(file: FileToParse): Promise<PageLinks | undefined> {
    return (await readDocument(file)).links;
  },
};

export type ParserMethods = typeof methods;

serve(methods);
