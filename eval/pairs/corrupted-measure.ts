import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { Passage } from '../../db/queries/search.ts';
import { checkSentence, type Checked, type Evidence, toEvidence } from '../../lib/answer/written/check.ts';
import { readMarkdown } from '../../lib/knowledge/readers/markdown/read-markdown.ts';
import { splitIntoChunks } from '../../lib/knowledge/ingest/split.ts';
import { readDocuments } from '../../lib/quality/evaluation/eval-set.ts';

export const KINDS = ['true', 'misplaced figure', 'dropped not', 'added not', 'invented figure'] as const;

/** Model-written and model-labelled. `[returns: sturdy box]` cites the section of `returns` that has those words. */
const Row = z.object({ set: z.string(), kind: z.enum(KINDS), text: z.string(), language: z.string().optional() });
export type Result = z.infer<typeof Row> & { checked: Checked; withheld: boolean };

const CITATION = /\[([\w.-]+): ([^\]]+)\]/g;
const CONTEXT_LENGTH = 30_000;
const SECTION_LENGTH = 3000;

/** A set's documents as whole sections, as a chat model is sent them. A translated set's name ends in its language. */
async function sectionsOf(folder: string): Promise<Passage[]> {
  const sections: Passage[] = [];
  for (const { id, title, text } of await readDocuments(folder)) {
    const blocks = readMarkdown(text).blocks;
    for (const chunk of splitIntoChunks(title, blocks, { maxTokens: Infinity, count: () => 0 })) {
      const last = sections.at(-1);
      if (
        last?.source === id &&
        last.section === chunk.section &&
        last.text.length + chunk.text.length < SECTION_LENGTH
      ) {
        const shift = last.text.length + 1;
        last.spans.push(
          ...chunk.spans.map(({ kind, start, end }) => ({ kind, start: start + shift, end: end + shift })),
        );
        last.text += `\n${chunk.text}`;
        continue;
      }
      const names = { documentId: id, revisionId: id, source: id, title, url: null, mediaType: 'text/markdown' };
      sections.push({
        ...chunk,
        ...names,
        chunkId: sections.length,
        position: sections.length,
        revision: 1,
        language: /-([a-z]{2})$/.exec(folder)?.[1],
        metadata: {},
      });
    }
  }
  return sections;
}

/** As many of the `wanted` as fit, in the order of `all`. */
function contextOf(wanted: Evidence[], all: Evidence[]): Evidence[] {
  let room = CONTEXT_LENGTH;
  const sent = new Set([...new Set(wanted)].filter(({ text }) => (room -= text.length) >= 0));
  return all.filter((item) => sent.has(item));
}

/** Checks each sentence of a file among its own set's sections, topped up from the file's other sets. */
export async function checkFile(path: string, setsFolder: string): Promise<Result[]> {
  const rows = readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => Row.parse(JSON.parse(line)));
  const sets = new Map<string, Evidence[]>();
  for (const { set } of rows)
    if (!sets.has(set)) sets.set(set, (await sectionsOf(join(setsFolder, set))).map(toEvidence));
  const all = [...sets.values()].flat();

  return rows.map((row) => {
    const own = sets.get(row.set)!;
    const find = (source: string, words: string): Evidence => {
      const found = own.find(({ passage }) => passage.source === source && passage.text.includes(words));
      if (!found) throw new Error(`No section of ${row.set}/${source} has the words "${words}".`);
      return found;
    };
    const cited = [...row.text.matchAll(CITATION)].map(([, source, words]) => find(source!, words!));
    const siblings = own.filter((item) => cited.some(({ passage }) => passage.source === item.passage.source));
    const evidence = contextOf([...cited, ...siblings, ...own, ...all], all);
    const written = row.text.replace(CITATION, (_, source, words) => `[${evidence.indexOf(find(source, words)) + 1}]`);
    const checked = checkSentence(written, { evidence, fallback: '', question: '', language: row.language });
    return { ...row, checked, withheld: checked.verdict !== 'supported' && checked.verdict !== 'neutral' };
  });
}
