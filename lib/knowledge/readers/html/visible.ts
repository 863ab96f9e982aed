import type { Document, Element } from 'domhandler';
import type { Hidden } from '../hidden-content.ts';
import type { Block } from '../structure.ts';
import { htmlBlocks, type Source } from './blocks.ts';
import { findCards } from './cards.ts';
import { noteUnseen, removeUnseen } from './hidden.ts';
import { readIcons, UNTOLD_ICONS } from './marks.ts';
import { findPanels, labelPanels } from './panels.ts';
import { cssIn, Styles } from './styles.ts';
import { rebuildAriaTables } from './table.ts';

export interface HtmlReading extends Source {
  hidden: Hidden;
  /** Added to as the markup is read. */
  warnings: Set<string>;
  /** The document's own, unless it is part of a larger one. */
  styles?: Styles;
  /** The heading that a part of a larger document stands under. */
  place?: string;
}

/** The blocks that a visitor sees. `contentOf` picks the part of a whole page that is not furniture. */
export function visibleBlocks(
  document: Document,
  reading: HtmlReading,
  contentOf = (whole: Document): Document | Element => whole,
): Block[] {
  const { hidden, styles = new Styles(cssIn(document)) } = reading;
  const panels = findPanels(document);
  const unseen = removeUnseen(document, styles, panels, hidden);
  labelPanels(document, panels);
  labelPanels(document, findCards(document));
  rebuildAriaTables(document);
  const content = contentOf(document);
  noteUnseen(
    content,
    unseen.map((found) => ({ ...found, place: found.place || (reading.place ?? '') })),
    hidden,
  );
  if (!readIcons(content)) reading.warnings.add(UNTOLD_ICONS);
  return htmlBlocks(content, reading);
}
