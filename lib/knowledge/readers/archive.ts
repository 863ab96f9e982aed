import { FootnoteError, MAX_ZIP_DEPTH, numberedName } from '../../common/index.ts';
import { isZip } from './signatures.ts';
import { type Allowance, fullAllowance, openZip, type ZipEntry } from './zip.ts';

export interface ArchivedFile {
  /** Its path in the archive, through any nested ones: `policies/old.zip/returns.md`. */
  name: string;
  bytes: Uint8Array;
}

/** Office, OpenDocument, EPUB and iWork files are ZIPs that hold one document. */
const DOCUMENT_PART = /^(?:\[Content_Types\]\.xml|mimetype|META-INF\/manifest\.xml|Index\/Document\.iwa)$/i;
const SYSTEM_FILE = /^(?:\.|__MACOSX$|~\$|Thumbs\.db$|desktop\.ini$)/i;

/** The files in a ZIP and in the ZIPs within it. Null when the bytes are anything but a plain ZIP. */
export async function unpackArchive(bytes: Uint8Array): Promise<ArchivedFile[] | null> {
  const files = await unpack(bytes, 1, fullAllowance());
  if (files?.length === 0) throw new FootnoteError('empty', 'This ZIP has no files. Check that it is the right one.');
  return files && withDistinctNames(files);
}

async function unpack(bytes: Uint8Array, depth: number, allowance: Allowance): Promise<ArchivedFile[] | null> {
  if (!isZip(bytes)) return null;
  if (!(await isPlainZip(bytes, depth))) return null;
  if (depth > MAX_ZIP_DEPTH) {
    throw new FootnoteError(
      'too_large',
      `This ZIP nests ZIPs over ${MAX_ZIP_DEPTH} deep. Unpack the inner ones first.`,
    );
  }
  const files: ArchivedFile[] = [];
  for (const entry of await openZip(bytes, allowance)) {
    const name = visiblePath(entry);
    if (!name) continue;
    const content = await entry.read();
    const nested = await unpack(content, depth + 1, allowance);
    files.push(...(nested?.map((file) => ({ ...file, name: `${name}/${file.name}` })) ?? [{ name, bytes: content }]));
  }
  return files;
}

async function isPlainZip(bytes: Uint8Array, depth: number): Promise<boolean> {
  try {
    return !(await openZip(bytes)).some(({ name }) => DOCUMENT_PART.test(name));
  } catch (error) {
    if (depth === 1 || (error instanceof FootnoteError && error.code === 'too_large')) throw error;
    // One damaged or locked file must not hold back the rest. Reading it later names the cause.
    return false;
  }
}

function visiblePath({ name }: ZipEntry): string | undefined {
  const steps = name.split('/').filter((step) => step && step !== '.' && step !== '..');
  return name.endsWith('/') || steps.some((step) => SYSTEM_FILE.test(step)) ? undefined : steps.join('/');
}

/** A name identifies a document, so a second file of the same name would replace the first. */
function withDistinctNames(files: ArchivedFile[]): ArchivedFile[] {
  const counts = new Map<string, number>();
  return files.map(({ name, bytes }) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return { name: count === 1 ? name : numberedName(name, count), bytes };
  });
}
