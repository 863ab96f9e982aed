import { strToU8, zipSync } from 'fflate';

type Parts = Record<string, string | Uint8Array>;

export function makeZip(parts: Parts): Uint8Array {
  const entries = Object.entries(parts).map(([name, part]) => [name, typeof part === 'string' ? strToU8(part) : part]);
  return zipSync(Object.fromEntries(entries));
}

/** Each link is a type and a target, and has its target as its id. */
function relationships(...links: [string, string][]): string {
  const base = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const list = links.map(
    ([type, target]) => `<Relationship Id="${target}" Type="${base}/${type}" Target="${target}"/>`,
  );
  return `<Relationships>${list.join('')}</Relationships>`;
}

function makePackage(main: string, parts: Parts): Uint8Array {
  return makeZip({
    '[Content_Types].xml': '<Types/>',
    '_rels/.rels': relationships(['officeDocument', main]),
    ...parts,
  });
}

export const run = (text: string, properties = ''): string =>
  `<w:r><w:rPr>${properties}</w:rPr><w:t>${text}</w:t></w:r>`;

/** `content` is plain text, or runs. */
export const paragraph = (content: string, properties = ''): string =>
  `<w:p><w:pPr>${properties}</w:pPr>${content.startsWith('<') ? content : run(content)}</w:p>`;

/** `parts` holds the inner XML of `styles`, `numbering`, `footnotes` or `endnotes`. */
export function makeDocx(body: string, parts: Record<string, string> = {}, media: Parts = {}): Uint8Array {
  const names = Object.keys(parts);
  return makePackage('word/document.xml', {
    'word/document.xml': `<w:document><w:body>${body}</w:body></w:document>`,
    'word/_rels/document.xml.rels': relationships(...names.map((name): [string, string] => [name, `${name}.xml`])),
    ...Object.fromEntries(names.map((name) => [`word/${name}.xml`, `<w:${name}>${parts[name]}</w:${name}>`])),
    ...media,
  });
}

/** `properties` is the inner XML of its `spPr`. */
export function shape(text: string, placeholder?: string, properties = ''): string {
  const slot = placeholder ? `<p:ph type="${placeholder}"/>` : '';
  return `<p:sp><p:nvSpPr><p:nvPr>${slot}</p:nvPr></p:nvSpPr><p:spPr>${properties}</p:spPr><p:txBody><a:p><a:r><a:t>${text}</a:t></a:r></a:p></p:txBody></p:sp>`;
}

interface Slide {
  shapes: string;
  notes?: string;
  /** The inner XML of its list of comments. */
  comments?: string;
  hidden?: boolean;
  picture?: Uint8Array;
}

/** The slides' files are numbered backwards, as after reordering, so that only the slide list gives the order. */
export function makePptx(slides: Slide[]): Uint8Array {
  const tree = (root: string, shapes: string, hidden = false): string =>
    `<p:${root} show="${!hidden}"><p:cSld><p:spTree>${shapes}</p:spTree></p:cSld></p:${root}>`;
  const files = slides.map((_, index) => `slide${slides.length - index}.xml`);
  const list = files.map((file, index) => `<p:sldId id="${256 + index}" r:id="slides/${file}"/>`).join('');
  const parts: Parts = {
    'ppt/presentation.xml': `<p:presentation><p:sldIdLst>${list}</p:sldIdLst><p:sldSz cx="1000" cy="750"/></p:presentation>`,
    'ppt/_rels/presentation.xml.rels': relationships(
      ...files.toSorted().map((file): [string, string] => ['slide', `slides/${file}`]),
    ),
  };
  slides.forEach(({ shapes, notes, comments, hidden, picture }, index) => {
    const file = files[index];
    const pictured = picture ? `<p:pic><a:blip r:embed="../media/${index}.png"/></p:pic>` : '';
    parts[`ppt/slides/${file}`] = tree('sld', shapes + pictured, hidden);
    parts[`ppt/slides/_rels/${file}.rels`] = relationships(
      ['notesSlide', `../notes/${file}`],
      ['comments', `../comments/${file}`],
      ['image', `../media/${index}.png`],
    );
    if (notes) parts[`ppt/notes/${file}`] = tree('notes', shape(notes, 'body') + shape('7', 'sldNum'));
    if (comments) parts[`ppt/comments/${file}`] = `<p:cmLst>${comments}</p:cmLst>`;
    if (picture) parts[`ppt/media/${index}.png`] = picture;
  });
  return makePackage('ppt/presentation.xml', parts);
}

/** A value, its format as a code or as the id of a built-in one, and the inner XML of its font and of its fill. */
type Styled = [value: string | number, format: string | number, font?: string, fill?: string];
/** Text that starts with `<r>` is runs. */
type Cell = string | number | Styled;

export interface Sheet {
  name: string;
  rows: Cell[][];
  merges?: string[];
  state?: string;
  /** By the row's number. */
  rowAttributes?: Record<number, string>;
  /** XML that goes before the cells, such as `cols`. */
  head?: string;
  /** The XML of the parts that it links to, by the type of the link. */
  parts?: Record<string, string>;
}

export function makeXlsx(sheets: Sheet[], { date1904 = false } = {}): Uint8Array {
  const strings: string[] = [];
  const styled: Styled[] = [['', 0]];
  const cellXml = (cell: Cell, reference: string): string => {
    const [value, style] = Array.isArray(cell) ? [cell[0], styled.push(cell) - 1] : [cell, 0];
    if (typeof value === 'number') return `<c r="${reference}" s="${style}"><v>${value}</v></c>`;
    return value && `<c r="${reference}" s="${style}" t="s"><v>${strings.push(value) - 1}</v></c>`;
  };
  const parts: Parts = {};
  sheets.forEach(({ rows, merges = [], rowAttributes = {}, head = '', parts: linked = {} }, index) => {
    const data = rows.map((cells, row) => {
      const content = cells.map((cell, column) => cellXml(cell, String.fromCharCode(65 + column) + (row + 1)));
      return `<row r="${row + 1}" ${rowAttributes[row + 1] ?? ''}>${content.join('')}</row>`;
    });
    const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join('');
    parts[`xl/sheet${index}.xml`] =
      `<worksheet>${head}<sheetData>${data.join('')}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`;
    const types = Object.keys(linked);
    parts[`xl/_rels/sheet${index}.xml.rels`] = relationships(
      ...types.map((type): [string, string] => [type, `${type}${index}.xml`]),
    );
    for (const type of types) parts[`xl/${type}${index}.xml`] = linked[type]!;
  });
  const list = sheets.map(
    ({ name, state = 'visible' }, index) => `<sheet name="${name}" state="${state}" r:id="sheet${index}.xml"/>`,
  );
  const section = (name: string, entry: (cell: Styled, index: number) => string): string =>
    `<${name}>${styled.map(entry).join('')}</${name}>`;
  const styles = [
    section('numFmts', ([, code], index) =>
      typeof code === 'string' ? `<numFmt numFmtId="${164 + index}" formatCode='${code}'/>` : '',
    ),
    section('fonts', ([, , font = '']) => `<font>${font}</font>`),
    section('fills', ([, , , fill = '']) => `<fill>${fill}</fill>`),
    section(
      'cellXfs',
      ([, code], index) =>
        `<xf numFmtId="${typeof code === 'string' ? 164 + index : code}" fontId="${index}" fillId="${index}"/>`,
    ),
  ];
  return makePackage('xl/workbook.xml', {
    ...parts,
    'xl/workbook.xml': `<workbook><workbookPr date1904="${date1904}"/><sheets>${list.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships(
      ['styles', 'styles.xml'],
      ['sharedStrings', 'strings.xml'],
      ...sheets.map((_, index): [string, string] => ['worksheet', `sheet${index}.xml`]),
    ),
    'xl/styles.xml': `<styleSheet>${styles.join('')}</styleSheet>`,
    'xl/strings.xml': `<sst>${strings.map((text) => `<si>${text.startsWith('<r>') ? text : `<t>${text}</t>`}</si>`).join('')}</sst>`,
  });
}
