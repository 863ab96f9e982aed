import { Fragment, type ReactNode } from 'react';
import type { ArticleBlock, Run } from '@/lib/helpdesk/index.ts';
import { MARK } from './passage-dialog.tsx';

const textOf = ({ runs }: ArticleBlock): string => runs.map(({ text }) => text).join(' ');

/** Items make a list and rows a table. A long table repeats its header in each chunk, and is shown as one. */
function grouped(blocks: ArticleBlock[]): ArticleBlock[][] {
  const groups: ArticleBlock[][] = [];
  for (const block of blocks) {
    const group = groups.at(-1) ?? [];
    const inTable = group[0]?.kind === 'header';
    if (inTable && block.kind === 'header' && textOf(block) === textOf(group[0]!)) continue;
    if ((inTable && block.kind === 'row') || (block.kind === 'item' && group[0]?.kind === 'item')) group.push(block);
    else groups.push([block]);
  }
  return groups;
}

function shown({ text, marked, href }: Run, key?: number): ReactNode {
  const words = href ? (
    <a href={href} target="_blank" rel="noreferrer">
      {text}
    </a>
  ) : (
    text
  );
  return <Fragment key={key}>{marked ? <mark className={MARK}>{words}</mark> : words}</Fragment>;
}

const placed = ({ inPassage }: ArticleBlock): object => (inPassage ? { 'data-passage': '' } : {});

function Group({ blocks }: { blocks: ArticleBlock[] }): ReactNode {
  const [first, ...rest] = blocks as [ArticleBlock, ...ArticleBlock[]];
  switch (first.kind) {
    case 'header':
      return (
        <table>
          <thead>
            <tr>{first.runs.map(({ text }, column) => (text ? <th key={column}>{text}</th> : <td key={column} />))}</tr>
          </thead>
          <tbody>
            {rest.map((row, index) => (
              <tr key={index} {...placed(row)} className={row.runs[0]?.marked && 'bg-mark'}>
                {row.runs.map((cell, column) => (
                  <td key={column}>{shown(cell)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      );
    case 'item':
      return (
        <ul>
          {blocks.map((item, index) => (
            <li key={index} {...placed(item)}>
              {item.runs.map(shown)}
            </li>
          ))}
        </ul>
      );
    case 'heading':
      return (
        <h3 {...placed(first)} className="not-first:pt-2">
          {first.runs.map(shown)}
        </h3>
      );
    case 'code':
      return (
        <pre {...placed(first)} dir="ltr" className="text-sm">
          {first.runs.map(shown)}
        </pre>
      );
    default:
      return <p {...placed(first)}>{first.runs.map(shown)}</p>;
  }
}

export function ArticleText({ blocks, title }: { blocks: ArticleBlock[]; title: string }): ReactNode {
  // The dialog's own heading already gives the title.
  const body = blocks[0]?.kind === 'heading' && textOf(blocks[0]) === title ? blocks.slice(1) : blocks;
  const byChunk = new Map<number, number>();
  return (
    <div className="answer">
      {grouped(body).map((group) => {
        // Keys that hold when an earlier page is put in front, so that the browser keeps the reader's place.
        const { position } = group[0]!;
        byChunk.set(position, (byChunk.get(position) ?? 0) + 1);
        return <Group key={`${position} ${byChunk.get(position)}`} blocks={group} />;
      })}
    </div>
  );
}
