import { FootnoteError } from '../../../common/index.ts';
import type { Hidden } from '../hidden-content.ts';
import { blendsIn, UNKNOWN, WHITE } from '../office/colours.ts';
import { Gate } from '../office/gate.ts';
import type { OfficeDocument } from '../office/package.ts';
import { withPictures } from '../office/read-office.ts';
import { outlined } from '../office/text-blocks.ts';
import { child, findAll, parseXml, type Xml } from '../office/xml.ts';
import { unsupportedType } from '../signatures.ts';
import type { ReadDocument, ReadOptions } from '../structure.ts';
import { openZip } from '../zip.ts';
import type { Context } from './inline.ts';
import { Numbering } from './numbering.ts';
import { readPresentation } from './presentation.ts';
import { readSpreadsheet } from './spreadsheet.ts';
import { backdropOf, Styles } from './styles.ts';
import { blocksIn, picturesIn } from './text.ts';

/** By the name of the element in the body, which also ends the media type. */
const READERS = new Map([
  ['text', readText],
  ['spreadsheet', readSpreadsheet],
  ['presentation', readPresentation],
]);

const parse = (source: string): Xml => parseXml(source, undefined, { keepsOrder: true });

/** Undefined when the ZIP is something else. */
export async function readOpenDocument(bytes: Uint8Array, options: ReadOptions): Promise<ReadDocument | undefined> {
  const entries = await openZip(bytes);
  const textOf = async (path: string): Promise<string> =>
    (await entries.find(({ name }) => name === path)?.read())?.toString() ?? '';
  const manifest = await textOf('META-INF/manifest.xml');
  if (!`${await textOf('mimetype')} ${manifest}`.includes('application/vnd.oasis.opendocument.')) return undefined;
  if (findAll(parse(manifest), 'encryption-data').length > 0)
    throw new FootnoteError(
      'encrypted',
      'This OpenDocument file needs a password. Save a copy without one and upload that.',
    );
  const objects = new Map<string, Xml>();
  for (const { name } of entries) {
    const folder = /^([^/]+)\/content\.xml$/.exec(name)?.[1];
    if (folder) objects.set(folder, parse(await textOf(name)));
  }
  const roots = [parse(await textOf('styles.xml')), parse(await textOf('content.xml'))];
  return withPictures(readRoots(roots, objects, options.hidden), entries);
}

/** The flat forms hold every part in one XML file. */
export function readFlatOpenDocument(source: string, options: ReadOptions): Promise<ReadDocument> {
  if (!/<\/(?:\w+:)?document>/.test(source.slice(-2000)))
    throw new FootnoteError('corrupt', 'This OpenDocument file is cut short. Save it again and retry.');
  return withPictures(readRoots([parse(source)], new Map(), options.hidden), []);
}

function readRoots(roots: Xml[], objects: Context['objects'], hidden: Hidden): OfficeDocument {
  const body = child(roots.at(-1), 'body')?.children.find(({ name }) => /^\w/.test(name));
  if (!body)
    throw new FootnoteError('corrupt', 'This OpenDocument file has lost its content. Save it again and retry.');
  const read = READERS.get(body.name);
  if (!read) throw unsupportedType(`OpenDocument ${body.name}`);
  const styles = new Styles(roots);
  const deleted = findAll(child(body, 'tracked-changes'), 'changed-region').filter((region) =>
    child(region, 'deletion'),
  );
  const context: Context = {
    styles,
    objects,
    numbering: new Numbering(styles),
    gate: new Gate(hidden),
    backdrop: body.name === 'text' && isPlainlyWhite(roots, styles) ? WHITE : UNKNOWN,
    inherited: [],
    deletions: { all: new Set(deleted.map(({ attributes }) => attributes.id)), open: new Set() },
  };
  return { mediaType: `application/vnd.oasis.opendocument.${body.name}`, ...read(body, context, hidden) };
}

function readText(body: Xml, context: Context): Omit<OfficeDocument, 'mediaType'> {
  return { ...outlined(blocksIn(body, context)), pictures: picturesIn(body), warnings: [] };
}

/** Whether no page has a colour, and no picture or shape is set to lie behind the text. */
function isPlainlyWhite(roots: Xml[], styles: Styles): boolean {
  const all = (name: string): Xml[] => roots.flatMap((root) => findAll(child(root, 'automatic-styles'), name));
  const pages = roots.flatMap((root) => findAll(child(root, 'master-styles'), 'master-page'));
  const backdrops = [
    ...all('page-layout').map((layout) => backdropOf([layout], 'page-layout')),
    ...pages.map(({ attributes }) =>
      backdropOf(styles.chain('drawing-page', attributes['style-name']), 'drawing-page'),
    ),
  ];
  const hasUnderlay = all('graphic-properties').some(
    ({ attributes }) => attributes.wrap === 'run-through' && attributes['run-through'] === 'background',
  );
  return !hasUnderlay && backdrops.every((backdrop) => !backdrop || blendsIn(backdrop, WHITE));
}
