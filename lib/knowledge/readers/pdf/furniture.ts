import { areCounterparts, type MarginLine } from './facing-pages.ts';
import { coverOf, extentOf, type Fragment, linesOf, overlapOf, share } from './geometry.ts';
import type { Page } from './page.ts';

/** The share of a page's height at each end where headers and footers can be. */
const MARGIN = 0.17;
const SHALLOW_MARGIN = 0.095;
const MOST_LINES = 4;
const PAGE_NUMBER =
  /^(?:[-–—] ?)?(?:(?:page|p\.|seite|página|pagina|第|صفحة) ?)?(?:\d{1,4}|[ivx]{1,5})(?: ?(?:of|\/|von|de|sur|di|van|من) ?\d{1,4})?(?: ?[-–—页頁])?$/i;

/** Removes running headers, footers, page numbers and watermarks. When in doubt, a line stays. */
export function withoutFurniture(pages: Page[], bodySize: number): Page[] {
  const margins = pages.map((page) => [marginOf(page, 'top'), marginOf(page, 'bottom')]);
  const pagesWith = new Map<string, Set<number>>();
  const note = (key: string, page: number): void =>
    void pagesWith.set(key, (pagesWith.get(key) ?? new Set<number>()).add(page));
  for (const [index, page] of pages.entries()) {
    const lines = margins[index]!.flat();
    // Pages that hold nothing else are no evidence that a line is not the body.
    if (page.tables.length === 0 && lines.flatMap(({ fragments }) => fragments).length >= page.fragments.length)
      continue;
    for (const key of [...lines.flatMap(({ keys }) => keys), ...page.asides]) note(key, page.number);
  }
  const repeats = (key: string, page: number): boolean => {
    const found = pagesWith.get(key) ?? new Set();
    const neighbours = [-4, -2, -1, 1, 2, 4].filter((offset) => found.has(page + offset)).length;
    const alternates = found.size >= pages.length / 4 && (found.has(page - 2) || found.has(page + 2));
    return found.size >= Math.max(2, pages.length * 0.4) || (found.size >= 3 && neighbours > 0) || alternates;
  };
  const isRunning = ({ keys, page }: MarginLine): boolean => keys.some((key) => repeats(key, page));
  const hasCounterpart = (line: MarginLine, index: number): boolean =>
    [index - 1, index + 1]
      .flatMap((facing) => margins[facing]?.flat() ?? [])
      .some((other) => areCounterparts(line, other, isRunning(other), bodySize));
  const shown = new Set<string>();
  return pages.map((page, index) => {
    const isFurniture = (line: MarginLine, position: number): boolean => {
      const { fragments, text, clearance, deep } = line;
      if (PAGE_NUMBER.test(text) && position === 0 && clearance > 0.8 && fragments[0]!.size < 1.5 * bodySize)
        return true;
      const numbered =
        fragments.length > 1 && [fragments[0]!, fragments.at(-1)!].some((end) => end.text === String(page.number));
      if (
        numbered &&
        position === 0 &&
        page.number > 1 &&
        clearance > 1.3 &&
        text.length < 60 &&
        fragments.every(({ size, y }) => size < 0.95 * bodySize && y < page.box.top + 150)
      )
        return true;
      if (fragments.some(({ size, bold }) => size > 1.25 * bodySize || (deep && bold)) && !shown.has(text)) {
        // Prominent type is a title or a heading the first time that it appears.
        shown.add(text);
        return false;
      }
      return isRunning(line) || hasCounterpart(line, index);
    };
    const dropped = new Set(margins[index]!.flatMap((lines) => outerRun(lines, isFurniture)));
    return {
      ...page,
      fragments: page.fragments.filter((fragment) => !dropped.has(fragment)),
      asides: page.asides.filter((text) => !repeats(text, page.number)),
    };
  });
}

/** Furniture runs inwards from the edge, and clear space parts it from the body. */
function outerRun(lines: MarginLine[], isFurniture: (line: MarginLine, position: number) => boolean): Fragment[] {
  const verdicts = lines.map(isFurniture);
  const run = verdicts.includes(false) ? lines.slice(0, verdicts.indexOf(false)) : lines;
  return run
    .slice(0, run.findLastIndex(({ clearance, deep }) => clearance > (deep ? 1.3 : 0.5)) + 1)
    .flatMap(({ fragments }) => fragments);
}

function marginOf(page: Page, end: 'top' | 'bottom'): MarginLine[] {
  const lines = end === 'top' ? linesOf(page.fragments) : linesOf(page.fragments).reverse();
  const depthOf = (y: number): number => Math.abs(y - page.box[end]);
  const tableDepth = Math.min(
    ...page.tables.flatMap(({ rows }) => [rows[0]!, rows.at(-1)!].flat(2).map(({ y }) => depthOf(y))),
  );
  const height = page.box.bottom - page.box.top;
  const margin: MarginLine[] = [];
  for (const [index, fragments] of lines.slice(0, MOST_LINES).entries()) {
    const { y, size } = fragments[0]!;
    const inner = lines[index + 1];
    if (depthOf(y) > Math.min(tableDepth, MARGIN * height)) break;
    const innerDepth = Math.min(tableDepth, inner ? depthOf(inner[0]!.y) : Infinity);
    const text = fragments.map((fragment) => fragment.text).join(' ');
    const clearance = (innerDepth - depthOf(y)) / size - 1;
    const inTable = isTableRow(fragments, inner);
    const variants = [...(inTable ? [] : [text]), ...countingVariantsOf(text, page.number, !inTable && clearance > 1)];
    // Two overlapping steps of height, so that a small shift between pages does not part them.
    const steps = [Math.floor(depthOf(y) / 6), Math.floor(depthOf(y) / 6 + 0.5) + 0.5];
    const keys = steps.flatMap((step) =>
      variants.map((variant) => `${end} ${Math.round(size)} ${step} ${variant.replaceAll(' ', '')}`),
    );
    const { left, right } = extentOf(fragments);
    margin.push({
      ...{ fragments, text, keys, clearance, deep: depthOf(y) > SHALLOW_MARGIN * height },
      ...{ page: page.number, end, depth: depthOf(y), insets: [left - page.box.left, page.box.right - right] },
    });
  }
  return margin;
}

/** The header of a long table repeats too, but its cells stand over those of the next line. */
function isTableRow(line: Fragment[], inner: Fragment[] | undefined): boolean {
  if (!inner || line.length < 2 || inner.length < 2) return false;
  const close =
    Math.abs(inner[0]!.y - line[0]!.y) < 3.2 * line[0]!.size && Math.abs(inner[0]!.size - line[0]!.size) < 2.5;
  const aligned = share(inner, (cell) => line.filter((other) => overlapOf(cell, other) > 0).length === 1) === 1;
  const numbered = [...line, ...inner].some(({ text }) => /\D/.test(text) && PAGE_NUMBER.test(text));
  return close && aligned && !numbered && coverOf([...line, ...inner]).length === line.length;
}

/** A line may differ from page to page if a number in it counts up with them, which rows of figures do not. */
function countingVariantsOf(text: string, page: number, standsApart: boolean): string[] {
  return [...text.matchAll(/\d+/g)].slice(0, 20).flatMap(({ 0: digits, index }) => {
    const [before, after] = [text.slice(0, index), text.slice(index + digits.length)];
    const counter = `{${Number(digits) - page}}`;
    if (!standsApart) return [before + counter + after];
    // Beside a page number there may be a chapter's name, which changes.
    const outermost = text.length < 90 && ((!before && after.startsWith(' ')) || (!after && before.endsWith(' ')));
    const masked = before.replace(/\d+/g, '#') + counter + after.replace(/\d+/g, '#');
    return [before + counter + after, masked, ...(outermost ? [counter] : [])];
  });
}
