import { isAscii, isUtf8 } from 'node:buffer';
import { cellOfBlocks } from '../blocks.ts';
import { withoutDebris } from '../debris.ts';
import { blendsIn, UNKNOWN, WHITE } from '../office/colours.ts';
import { Gate, type Run } from '../office/gate.ts';
import {
  type ListMarker,
  markerOf,
  noteBlocks,
  outlined,
  paragraphBlocks,
  type TextRow,
  textTableBlocks,
} from '../office/text-blocks.ts';
import type { Block, ReadDocument, ReadOptions } from '../structure.ts';
import { Definitions, shapeProperty } from './definitions.ts';
import type { Story, StoryParagraph, StoryTable } from './story.ts';
import { type Group, groupsIn, parseRtf, wordIn } from './tree.ts';
import { storyOf } from './walk.ts';

/** In twentieths of a point. Edges of cells that are closer than this are meant as one. */
const EDGE_TOLERANCE = 60;

interface Context {
  definitions: Definitions;
  gate: Gate;
  backdrop: string;
}

export function readRtf(bytes: Uint8Array, { hidden }: ReadOptions): ReadDocument {
  const root = parseRtf(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1'));
  const definitions = new Definitions(root, !isAscii(bytes) && isUtf8(bytes));
  const context = { definitions, gate: new Gate(hidden), backdrop: hasUnderlay(root) ? UNKNOWN : WHITE };
  return { mediaType: 'application/rtf', ...outlined(blocksIn(storyOf(root, definitions), context)), warnings: [] };
}

/** Whether the page has a colour, or a picture or shape is set to lie behind the text. */
function hasUnderlay(group: Group): boolean {
  if (group.name === 'background')
    return shapesOf(group).some((shape) => shapeProperty(shape, 'fillColor') !== String(0xffffff));
  if (
    group.name === 'shpinst' &&
    (wordIn(group, 'shpfblwtxt')?.value === 1 || shapeProperty(group, 'fBehindDocument') === '1')
  )
    return wordIn(group, 'shpwr')?.value === 3 || !wordIn(group, 'shpwr');
  return groupsIn(group).some(hasUnderlay);
}

const shapesOf = (group: Group): Group[] => groupsIn(group, 'shp').flatMap((shape) => groupsIn(shape, 'shpinst'));

function blocksIn(story: Story, context: Context): Block[] {
  return story.flatMap((item) => ('rows' in item ? tableBlocksOf(item, context) : textBlocks(item, context)));
}

function textBlocks(paragraph: StoryParagraph, context: Context): Block[] {
  const runs = paragraph.runs.map((run): Run & { isBold: boolean } => {
    const isFaint = blendsIn(run.colour, run.backdrop ?? paragraph.backdrop ?? context.backdrop);
    return { ...run, unseen: run.unseen ?? (isFaint ? 'text' : undefined) };
  });
  const shown = withoutDebris(context.gate.text(runs));
  // Some programs type the bullet or number into the text.
  const typed = paragraph.label === undefined ? /^\s*([•◦▪·](?=\s)|\d{1,3}[.)](?= ?\t))/.exec(shown) : null;
  const style = context.definitions.style(paragraph.style);
  const level = paragraph.outlineLevel ?? style?.outlineLevel;
  const own = paragraphBlocks(
    {
      text: shown.slice(typed?.[0].length),
      isBold: runs.every(({ text, isBold, unseen }) => isBold || unseen || !text.trim()),
      styleName: style?.name ?? '',
      outlineLevel: level === undefined ? undefined : level + 1,
      marker: markerFor(typed?.[1] ?? paragraph.label ?? (paragraph.isInList ? '' : undefined)),
    },
    context.gate,
  );
  const anchored = paragraph.anchored.flatMap(({ kind, story, unseen }) =>
    context.gate.part(unseen, (gate) => {
      if (kind === 'comment') return gate.comment(cellOfBlocks(blocksIn(story, { ...context, gate: new Gate() })));
      return kind === 'note'
        ? noteBlocks(blocksIn(story, { ...context, gate }))
        : blocksIn(story, { ...context, gate, backdrop: UNKNOWN });
    }),
  );
  return [...own, ...anchored];
}

/** Word draws the bullets of the second level as the letter "o". */
function markerFor(label: string | undefined): ListMarker | undefined {
  return label === undefined ? undefined : markerOf(label !== 'o' && /[\p{L}\p{N}]/u.test(label) ? label : '');
}

function tableBlocksOf({ rows }: StoryTable, context: Context): Block[] {
  // A cell that spans columns is only wider, so the columns are found from the edges in all rows.
  const isRegular = rows.every(({ cells }) => cells.length === rows[0]!.cells.length);
  const allEdges = [
    ...new Set(rows.flatMap(({ format }) => format.cells.slice(0, -1).map(({ edge = 0 }) => edge))),
  ].sort((a, b) => a - b);
  const edges = allEdges.filter((edge, index) => !(edge - (allEdges[index - 1] ?? NaN) < EDGE_TOLERANCE));
  const widest = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const hasGrid = !isRegular && edges.length < 2 * widest;
  const laidOut = rows.map(({ cells, format }): TextRow => {
    let column = 0;
    return {
      isHeader: format.isHeader,
      cells: cells.map((story, index) => {
        const { edge, joins, backdrop = context.backdrop } = format.cells[index] ?? {};
        const end =
          hasGrid && edge !== undefined ? edges.findLastIndex((other) => other < edge - EDGE_TOLERANCE) + 2 : 0;
        const width = Math.max(1, end - column);
        column += width;
        return { blocks: blocksIn(story, { ...context, backdrop }), width, joins };
      }),
    };
  });
  return textTableBlocks(laidOut);
}
