import { FootnoteError } from '../../common/index.ts';

const startOf = (bytes: Uint8Array, length: number): string =>
  Buffer.from(bytes.subarray(0, length)).toString('latin1');

export function isZip(bytes: Uint8Array): boolean {
  return ['PK\x03\x04', 'PK\x05\x06', 'PK\x07\x08'].includes(startOf(bytes, 4));
}

/** Some servers and mail programs leave a few bytes before the signature. */
export function isPdf(bytes: Uint8Array): boolean {
  return /^%PDF-|%PDF-\d\.\d\s*[\r\n](?:%[\x80-\xff]|\s*\d+ \d+ obj)/.test(startOf(bytes, 1024));
}

export function isRtf(bytes: Uint8Array): boolean {
  return /^(?:\xef\xbb\xbf)?\s*\{\s*\\rtf/.test(startOf(bytes, 64));
}

/** Whole signatures, since a text may well start with "GIFT CARDS". */
export function imageTypeOf(bytes: Uint8Array): string | undefined {
  const start = startOf(bytes, 18);
  if (start.startsWith('\x89PNG\r\n')) return 'image/png';
  if (start.startsWith('\xff\xd8\xff')) return 'image/jpeg';
  if (/^GIF8[79]a/.test(start)) return 'image/gif';
  if (/^(?:II\*\0|MM\0\*)/.test(start)) return 'image/tiff';
  if (/^BM[^]{4}\0{4}[^]{5}\0{3}/.test(start)) return 'image/bmp';
  return /^RIFF[^]{4}WEBP/.test(start) ? 'image/webp' : undefined;
}

/** By the name of a stream that each kind holds: what the file is, and how to convert it. */
const COMPOUND_FILES: [string[], string, string][] = [
  [['WordDocument'], 'an old Word file (.doc)', 'Open it in Word or LibreOffice, choose Save As, and pick DOCX.'],
  [
    ['Workbook', 'Book', 'WORKBOOK', 'BOOK'],
    'an old Excel file (.xls)',
    'Open it in Excel or LibreOffice, choose Save As, and pick XLSX.',
  ],
  [
    ['PowerPoint Document'],
    'an old PowerPoint file (.ppt)',
    'Open it in PowerPoint or LibreOffice, choose Save As, and pick PPTX.',
  ],
  [
    ['__nameid_version1.0', '__properties_version1.0'],
    'an Outlook message (.msg)',
    'Save it as an EML file, or print it to a PDF.',
  ],
  [['VisioDocument'], 'an old Visio drawing (.vsd)', 'Export it from Visio as a PDF.'],
  [['Quill'], 'a Publisher file (.pub)', 'Export it from Publisher as a PDF.'],
];
const DIRECTORY_ENTRY_BYTES = 128;

/** Old Office files and password-protected new ones come in the same container. */
export function refuseCompoundFile(bytes: Uint8Array): void {
  if (startOf(bytes, 4) !== '\xd0\xcf\x11\xe0') return;
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  // Searched for as bytes: Node's search for UTF-16 text can hang on a buffer at an odd offset.
  if (buffer.includes(Buffer.from('EncryptedPackage', 'utf16le'))) {
    throw new FootnoteError('encrypted', 'This Office file needs a password. Save a copy without one and upload that.');
  }
  // The first entry that is known decides, since a file lists its own streams before those of files embedded in it.
  for (let start = 0; start < buffer.length; start += DIRECTORY_ENTRY_BYTES) {
    const [name = ''] = buffer.toString('utf16le', start, start + 64).split('\0', 1);
    const [, what, advice] = COMPOUND_FILES.find(([streams]) => streams.includes(name)) ?? [];
    if (what) throw new FootnoteError('unsupported', `This is ${what}, which cannot be read. ${advice}`);
  }
  throw new FootnoteError('unsupported', 'This is an old Office format. Save it as DOCX, XLSX, PPTX or PDF.');
}

export function unsupportedType(type: string): FootnoteError {
  const advice = /^(?:heic|avif|psd|ico)$/.test(type)
    ? 'Save it as PNG, JPEG or PDF.'
    : /^(?:gz|tar|tar\.gz|7z|rar|bz2|xz|zst)$/.test(type)
      ? 'Unpack it, or pack the files as a ZIP.'
      : 'Save it as PDF, DOCX, XLSX, PPTX, HTML or text.';
  return new FootnoteError('unsupported', `Files of type ${type} cannot be read. ${advice}`);
}
