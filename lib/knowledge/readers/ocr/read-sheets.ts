import { FootnoteError } from '../../../common/index.ts';
import type { Hidden } from '../hidden-content.ts';
import { pageList } from '../page-list.ts';
import { pageOf, textOfPage } from '../pdf/page.ts';
import { withoutStruck } from '../pdf/struck-out.ts';
import { bodiesOf, textBlocksOf } from '../pdf/text-blocks.ts';
import { titleOf } from '../pdf/title.ts';
import { inPlaceOf } from '../pictures.ts';
import type { Block, ImageBlock, ReadDocument } from '../structure.ts';
import { drawingsOf } from './drawings.ts';
import type { Sheet } from './recognise.ts';
import { confidenceOf } from './sift.ts';

/** What became of one picture: nothing for a blank page. */
export type Recognised = Sheet | { failure: string } | undefined;

/** Confidences below which a page, and a word with a digit in it, are pointed out to staff. */
const [SURE_PAGE, SURE_FIGURE] = [85, 85];
const [MOST_FIGURES, MOST_PAGES] = [8, 10];

interface Scan {
  image: ImageBlock;
  sheet: Sheet;
  number: number;
}

/** Puts the text of each picture in its place. `results` has an entry for each image block, in order. */
export async function withSheets(read: ReadDocument, results: Recognised[], hidden: Hidden): Promise<ReadDocument> {
  const images = read.blocks.filter((block) => block.kind === 'image');
  const isPaged = new Set(images.flatMap(({ page }) => page ?? [])).size === images.length;
  const all = images.map((image, index) => ({
    image,
    sheet: results[index],
    number: isPaged ? image.page! : index + 1,
  }));
  const scans = all.filter(
    (scan): scan is Scan => scan.sheet !== undefined && 'phrases' in scan.sheet && scan.sheet.phrases.length > 0,
  );
  if (scans.length === 0 && images.length === read.blocks.length) {
    throw new FootnoteError(
      'scanned',
      'OCR found no text that it could read in this file. Upload the text itself or a sharper scan, name its language in OCR_LANGUAGES, or set VISION_MODEL.',
    );
  }
  const pages = drawingsOf(scans.map(({ sheet }) => sheet)).map((drawing, index) => {
    const { image, number } = scans[index]!;
    return pageOf(withoutStruck(drawing, hidden, `Page ${image.page ?? number}`), number);
  });
  const bodies = bodiesOf(pages);
  const text = await textBlocksOf(bodies);
  const byNumber = Map.groupBy(text, ({ page }) => page);
  const blocksOf = (image: ImageBlock): Block[] =>
    inPlaceOf(image, byNumber.get(all[images.indexOf(image)]!.number) ?? []);
  const pageOfScan = ({ image, number }: Omit<Scan, 'sheet'>): number => image.page ?? number;
  const keptOn = ({ number }: Scan): string => textOfPage(bodies.find((page) => page.number === number)!).join(' ');
  const unread = all.filter(({ sheet }) => sheet && 'phrases' in sheet && sheet.phrases.length === 0).map(pageOfScan);
  return {
    ...read,
    title: images.length === read.blocks.length ? titleOf(text, read.title) : read.title,
    blocks: read.blocks.flatMap((block) => (block.kind === 'image' ? blocksOf(block) : block)),
    warnings: [
      ...read.warnings,
      ...all.flatMap((scan) =>
        scan.sheet && 'failure' in scan.sheet ? `Page ${pageOfScan(scan)} was skipped. ${scan.sheet.failure}` : [],
      ),
      ...(unread.length > 0 ? [`OCR found no text that it could read on ${pageList(unread)}.`] : []),
      ...doubtsOf(scans.map((scan) => ({ sheet: scan.sheet, page: pageOfScan(scan), kept: keptOn(scan) }))),
    ],
  };
}

function doubtsOf(scans: { sheet: Sheet; page: number; kept: string }[]): string[] {
  const pages = scans.map(({ sheet, page, kept }) => {
    const words = sheet.phrases.flatMap((phrase) => phrase.words);
    const figures = words.filter(
      ({ text, confidence }) => confidence < SURE_FIGURE && /[\d\p{Sc}%]/u.test(text) && kept.includes(text),
    );
    const isPoor = confidenceOf(words) < SURE_PAGE || sheet.hasGaps;
    return { page, isPoor, figures: [...new Set(figures.map(({ text }) => text.replace(/[.,;:]$/, '')))] };
  });
  const poor = pages.filter(({ isPoor }) => isPoor).map(({ page }) => page);
  const doubted = pages.filter(({ figures }) => figures.length > 0);
  const others = doubted.slice(MOST_PAGES).map(({ page }) => page);
  const named = doubted.slice(0, MOST_PAGES).map(({ page, figures }) => {
    const more = figures.length > MOST_FIGURES ? ` and ${figures.length - MOST_FIGURES} more` : '';
    const list = figures.slice(0, MOST_FIGURES).map((figure) => `“${figure}”`);
    return `OCR is unsure of ${list.join(', ')}${more} on page ${page}. Check the figures against the original.`;
  });
  return [
    ...(poor.length > 0
      ? [
          `OCR read ${pageList(poor)} with low confidence, so words may be wrong or missing. Check the text, or upload a sharper scan.`,
        ]
      : []),
    ...named,
    ...(others.length > 0 ? [`OCR is also unsure of figures on ${pageList(others)}.`] : []),
  ];
}
