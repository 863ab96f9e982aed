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

export function shape(text: string, placeholder?: string): string {
  const slot = placeholder ? `<p:ph type="${placeholder}"/>` : '';
  return `<p:sp><p:nvSpPr><p:nvPr>${slot}</p:nvPr></p:nvSpPr><p:txBody><a:p><a:r><a:t>${text}</a:t></a:r></a:p></p:txBody></p:sp>`;
}

/** The slides' files are numbered backwards, as after reordering, so that only the slide list gives the order. */
export function makePptx(slides: { shapes: string; notes?: string }[]): Uint8Array {
  const tree = (root: string, shapes: string): string =>
    `<p:${root}><p:cSld><p:spTree>${shapes}</p:spTree></p:cSld></p:${root}>`;
  const files = slides.map((_, index) => `slide${slides.length - index}.xml`);
  const list = files.map((file, index) => `<p:sldId id="${256 + index}" r:id="slides/${file}"/>`).join('');
  const parts: Parts = {
    'ppt/presentation.xml': `<p:presentation><p:sldIdLst>${list}</p:sldIdLst></p:presentation>`,
    'ppt/_rels/presentation.xml.rels': relationships(
      ...files.toSorted().map((file): [string, string] => ['slide', `slides/${file}`]),
    ),
  };
  slides.forEach(({ shapes, notes }, index) => {
    parts[`ppt/slides/${files[index]}`] = tree('sld', shapes);
    if (!notes) return;
    parts[`ppt/slides/_rels/${files[index]}.rels`] = relationships(['notesSlide', `../notes/${files[index]}`]);
    parts[`ppt/notes/${files[index]}`] = tree('notes', shape(notes, 'body') + shape('7', 'sldNum'));
  });
  return makePackage('ppt/presentation.xml', parts);
}

/** A pair is a number and its format, as a code or as the id of a built-in one. */
type Cell = string | number | [number, string | number];

export interface Sheet {
  name: string;
  rows: Cell[][];
  merges?: string[];
  hidden?: boolean;
}

export function makeXlsx(sheets: Sheet[], { date1904 = false } = {}): Uint8Array {
  const strings: string[] = [];
  const formats: (string | number)[] = [0];
  const cellXml = (cell: Cell, reference: string): string => {
    if (typeof cell === 'string') return cell && `<c r="${reference}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    const [value, style] = typeof cell === 'number' ? [cell, 0] : [cell[0], formats.push(cell[1]) - 1];
    return `<c r="${reference}" s="${style}"><v>${value}</v></c>`;
  };
  const parts: Parts = {};
  sheets.forEach(({ rows, merges = [] }, index) => {
    const data = rows.map((cells, row) => {
      const content = cells.map((cell, column) => cellXml(cell, String.fromCharCode(65 + column) + (row + 1)));
      return `<row r="${row + 1}">${content.join('')}</row>`;
    });
    const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join('');
    parts[`xl/sheet${index}.xml`] =
      `<worksheet><sheetData>${data.join('')}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`;
  });
  const list = sheets.map(
    ({ name, hidden }, index) => `<sheet name="${name}" ${hidden ? 'state="hidden"' : ''} r:id="sheet${index}.xml"/>`,
  );
  const codes = formats.map((code, index) =>
    typeof code === 'string' ? `<numFmt numFmtId="${164 + index}" formatCode='${code}'/>` : '',
  );
  const styles = formats.map((code, index) => `<xf numFmtId="${typeof code === 'string' ? 164 + index : code}"/>`);
  return makePackage('xl/workbook.xml', {
    ...parts,
    'xl/workbook.xml': `<workbook><workbookPr date1904="${date1904}"/><sheets>${list.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships(
      ['styles', 'styles.xml'],
      ['sharedStrings', 'strings.xml'],
      ...sheets.map((_, index): [string, string] => ['worksheet', `sheet${index}.xml`]),
    ),
    'xl/styles.xml': `<styleSheet><numFmts>${codes.join('')}</numFmts><cellXfs>${styles.join('')}</cellXfs></styleSheet>`,
    'xl/strings.xml': `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`,
  });
}
