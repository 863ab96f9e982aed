import type { Block } from '../structure.ts';
import { displayNumber } from './number-format.ts';
import type { OfficePackage, Relationships } from './package.ts';
import { child, findAll, isTrue, linesIn, textIn, type Xml } from './xml.ts';

/** The text of charts and SmartArt, which lives in parts of their own, by relationship id. */
export type Graphics = Map<string, Block[]>;

export async function loadGraphics(office: OfficePackage, relationships: Relationships): Promise<Graphics> {
  const graphics: Graphics = new Map();
  for (const [id, { type, target }] of relationships) {
    if (type === 'chart') graphics.set(id, chartBlocks(await office.optionalXml(target)));
    if (type === 'diagramData') {
      const lines = linesIn(await office.optionalXml(target));
      graphics.set(
        id,
        lines.map((text) => ({ kind: 'item', text })),
      );
    }
  }
  return graphics;
}

export function graphicBlocks(frame: Xml, graphics: Graphics): Block[] {
  const ids = [
    ...findAll(frame, 'chart').map(({ attributes }) => attributes.id),
    ...findAll(frame, 'relIds').map(({ attributes }) => attributes.dm),
  ];
  return ids.flatMap((id) => graphics.get(id ?? '') ?? []);
}

/** Whether it is switched off in the selection pane, which each kind of drawing marks in a place of its own. */
export function isHiddenShape(shape: Xml): boolean {
  const marks = [
    child(shape, 'docPr'),
    child(shape, 'cNvPr'),
    shape.children[0]?.name.startsWith('nv') ? child(shape.children[0], 'cNvPr') : undefined,
  ];
  return (
    marks.some((mark) => isTrue(mark?.attributes.hidden)) || /visibility:\s*hidden/.test(shape.attributes.style ?? '')
  );
}

/** A chart as the table that it was drawn from. */
function chartBlocks(part: Xml | undefined): Block[] {
  const title = textIn(child(part, 'chart', 'title'));
  const caption: Block[] = title ? [{ kind: 'paragraph', text: title }] : [];
  const series = findAll(part, 'ser');
  const categories = pointsOf(child(series[0], 'cat'));
  if (categories.size === 0) return caption;
  const values = series.map((one) => pointsOf(child(one, 'val')));
  const header = ['', ...series.map((one) => findAll(child(one, 'tx'), 'v')[0]?.text ?? '')];
  const rows = [...categories].map(([index, name]) => [name, ...values.map((points) => points.get(index) ?? '')]);
  return [...caption, { kind: 'table', header, rows }];
}

function pointsOf(data: Xml | undefined): Map<string | undefined, string> {
  const format = findAll(data, 'formatCode')[0]?.text;
  return new Map(
    findAll(findAll(data, 'lvl')[0] ?? data, 'pt').map((point) => {
      const value = child(point, 'v')?.text ?? '';
      return [
        point.attributes.idx,
        format && Number.isFinite(parseFloat(value)) ? displayNumber(Number(value), format) : value,
      ];
    }),
  );
}
