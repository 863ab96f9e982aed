import { inflateSync } from 'node:zlib';

const MOST_INFLATED_BYTES = 16 * 1024 * 1024;
const OBJECT_STREAM = /\/Type\s*\/ObjStm[^]{0,200}?stream\r?\n/g;

/** The corners of the lines that an annotation marks, found by the rectangle around them. */
export type QuadFinder = (rect: number[]) => number[] | undefined;

/**
 * pdf.js does not read the lines of a Redact annotation, and its rectangle takes in the whole of the first and the last.
 * So they are looked for in the file itself, when first needed.
 */
export function quadFinderOf(bytes: Uint8Array): QuadFinder {
  let lists: number[][] | undefined;
  return (rect) =>
    (lists ??= quadListsIn(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length))).find((list) => {
      const [xs, ys] = [0, 1].map((axis) => list.filter((_, index) => index % 2 === axis)) as [number[], number[]];
      const box = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
      return box.every((edge, index) => Math.abs(edge - rect[index]!) < 4);
    });
}

function quadListsIn(file: Buffer): number[][] {
  const text = file.toString('latin1');
  const lists = listsIn(text);
  for (const { index, 0: opening } of text.matchAll(OBJECT_STREAM)) {
    try {
      const objects = inflateSync(file.subarray(index + opening.length), { maxOutputLength: MOST_INFLATED_BYTES });
      for (const list of listsIn(objects.toString('latin1'))) lists.push(list);
    } catch {
      // It is encrypted or damaged, so the rectangle will have to do.
    }
  }
  return lists;
}

function listsIn(text: string): number[][] {
  return [...text.matchAll(/\/QuadPoints\s*\[([-\d.\s]{1,20000})\]/g)]
    .map(([, numbers]) => numbers!.trim().split(/\s+/).map(Number))
    .filter((list) => list.length % 8 === 0);
}
