import { MAX_SCANNED_PAGES } from '../../common/index.ts';

interface TiffPage {
  /** Where its directory starts. */
  offset: number;
  width: number;
  height: number;
}

const [SUBFILE_TYPE, WIDTH, HEIGHT] = [254, 256, 257];
const SHORT = 3;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The pages of a TIFF, without its thumbnails. It stops once there are too many, which also ends a loop. */
export function tiffPagesOf(bytes: Uint8Array): TiffPage[] {
  const [view, little] = [viewOf(bytes), bytes[0] === 0x49];
  const pages: TiffPage[] = [];
  let offset = bytes.length >= 8 ? view.getUint32(4, little) : 0;
  for (let seen = 0; offset > 0 && offset + 2 <= bytes.length && seen <= 2 * MAX_SCANNED_PAGES; seen++) {
    const end = offset + 2 + 12 * view.getUint16(offset, little);
    if (end + 4 > bytes.length || pages.some((page) => page.offset === offset)) break;
    const tags = new Map<number, number>();
    for (let at = offset + 2; at < end; at += 12) {
      const isShort = view.getUint16(at + 2, little) === SHORT;
      tags.set(view.getUint16(at, little), isShort ? view.getUint16(at + 8, little) : view.getUint32(at + 8, little));
    }
    const isThumbnail = (tags.get(SUBFILE_TYPE) ?? 0) % 2 === 1;
    if (!isThumbnail) pages.push({ offset, width: tags.get(WIDTH) ?? 0, height: tags.get(HEIGHT) ?? 0 });
    offset = view.getUint32(end, little);
  }
  return pages;
}

/** A copy that opens at the given page. */
export function tiffFrom(bytes: Uint8Array, { offset }: TiffPage): Uint8Array {
  const copy = new Uint8Array(bytes);
  viewOf(copy).setUint32(4, offset, bytes[0] === 0x49);
  return copy;
}
