import type { ReactNode } from 'react';
import type { Citation, Source } from '@/db/schema/conversations.ts';
import { parseRow } from '@/lib/common/index.ts';
import { Dialog } from '../ui/dialog.tsx';
import { useSay } from './locale.tsx';

export interface OpenPassage {
  source: Source;
  marked: Citation[];
}

interface Part {
  text: string;
  start: number;
}

export const MARK = 'rounded-sm bg-mark box-decoration-clone py-0.5 text-ink';
/** A table's lines, or everything up to the next table. */
const PARTS = /(?:^\| .* \|$\n?){2,}|(?:(?!(?:^\| .* \|$\n?){2})[^])+/gm;

/** For staff: the passage as it was cited, and the file that it came from. */
export function PassageDialog({ source, marked, onClose }: OpenPassage & { onClose(): void }): ReactNode {
  const { title, heading, page, url, text } = source;
  const place = [source.source, heading, page !== null && `page ${page}`].filter(Boolean).join(' · ');
  return (
    <Dialog title={title} subtitle={place} onClose={onClose}>
      <PassageText text={text} marked={marked} />
      <PageLink url={url} />
    </Dialog>
  );
}

export function PageLink({ url }: { url: string | null }): ReactNode {
  const say = useSay();
  if (!url || !/^https?:/.test(url)) return null;
  return (
    <a href={url} target="_blank" rel="noreferrer" className="mt-4 block w-fit text-sm text-accent underline">
      {say('openPage')}
    </a>
  );
}

export function PassageText({ text, marked = [] }: { text: string; marked?: Citation[] }): ReactNode {
  const parts = [...text.matchAll(PARTS)].map((match) => ({ text: match[0], start: match.index }));
  return (
    <div dir="auto" className="passage space-y-3 leading-relaxed">
      {parts.map((part) =>
        /^\| .* \|\n\| /.test(part.text) ? (
          <Table key={part.start} {...part} marked={marked} />
        ) : (
          <Prose key={part.start} {...part} marked={marked} />
        ),
      )}
    </div>
  );
}

const isMarked = (marked: Citation[], position: number): boolean =>
  marked.some(({ passageStart, passageEnd }) => passageStart <= position && position < passageEnd);

function Prose({ text, start, marked }: Part & { marked: Citation[] }): ReactNode {
  const [first, last] = [text.length - text.trimStart().length, text.trimEnd().length];
  const edges = marked.flatMap(({ passageStart, passageEnd }) => [passageStart - start, passageEnd - start]);
  const cuts = [...new Set([first, ...edges.filter((edge) => edge > first && edge < last), last])].sort(
    (a, b) => a - b,
  );
  return (
    <p className="wrap-anywhere whitespace-pre-wrap">
      {cuts.slice(1).map((end, index) => {
        const stretch = text.slice(cuts[index], end);
        return isMarked(marked, start + cuts[index]!) ? (
          <mark key={end} className={MARK}>
            {stretch}
          </mark>
        ) : (
          stretch
        );
      })}
    </p>
  );
}

function Table({ text, start, marked }: Part & { marked: Citation[] }): ReactNode {
  const [header, ...rows] = [...text.matchAll(/.+/g)].map((line) => ({
    cells: parseRow(line[0]),
    used: isMarked(marked, start + line.index),
  }));
  return (
    <table>
      <thead>
        <tr>{header?.cells.map((cell, column) => (cell ? <th key={column}>{cell}</th> : <td key={column} />))}</tr>
      </thead>
      <tbody>
        {rows.map(({ cells, used }, row) => (
          <tr key={row} className={used ? 'bg-mark' : undefined}>
            {cells.map((cell, column) => (
              <td key={column}>{used ? <mark className={MARK}>{cell}</mark> : cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
