import { superscript } from '../superscript.ts';
import { blendsIn, UNKNOWN } from './colours.ts';
import { shadingOf } from './docx-backdrop.ts';
import type { Styles } from './docx-styles.ts';
import { linked, type Run, textOfRuns } from './gate.ts';
import type { Relationships } from './package.ts';
import { isSymbolFont, symbolsIn } from './symbols.ts';
import { child, switchAt, valueAt, type Xml } from './xml.ts';

interface ParagraphContent {
  runs: Run[];
  isBold: boolean;
  /** References to notes and comments, and the text boxes, charts and the like that are anchored here. */
  anchored: { element: Xml; unseen: Run['unseen'] }[];
  hasHiddenEnd: boolean;
}

const SPACING = new Map(Object.entries({ tab: '\t', ptab: '\t', br: '\n', cr: '\n', noBreakHyphen: '-' }));
/** In points. Anything smaller shows as a line of dots. */
export const LEAST_FONT_SIZE = 2;

/** Tracked deletions, the old place of moved text, and a form field's "Click here" prompt. */
export function isWithdrawn(element: Xml): boolean {
  return (
    element.name === 'del' ||
    element.name === 'moveFrom' ||
    (element.name === 'sdt' && switchAt(element, 'sdtPr', 'showingPlcHdr') === true)
  );
}

/** A paragraph as it reads with every tracked change accepted. */
export function contentOf(
  paragraph: Xml,
  { styles, links, backdrop }: { styles: Styles; links: Relationships; backdrop: string },
): ParagraphContent {
  const paragraphStyles = styles.ofParagraph(paragraph);
  const shading = shadingOf(
    styles
      .propertiesOf(paragraph)
      .map((owner) => child(owner, 'shd'))
      .find(Boolean),
  );
  const ownerOf = (run: Xml | undefined, name: string): Xml | undefined =>
    [run, ...styles.chain(valueAt(run, 'rPr', 'rStyle')), ...paragraphStyles].find((owner) =>
      child(owner, 'rPr', name),
    );
  const has = (run: Xml | undefined, name: string): boolean => switchAt(ownerOf(run, name), 'rPr', name) ?? false;
  const valueOf = (run: Xml, name: string): string | undefined => valueAt(ownerOf(run, name), 'rPr', name);
  const hasHiddenEnd = has(child(paragraph, 'pPr'), 'vanish');
  const content: ParagraphContent = { runs: [], isBold: true, anchored: [], hasHiddenEnd };

  function isFaint(run: Xml): boolean {
    const highlight = (valueOf(run, 'highlight') ?? 'none').replace(/^(?:none|white)$/, '') && UNKNOWN;
    const behind = highlight || (shadingOf(child(ownerOf(run, 'shd'), 'rPr', 'shd')) ?? shading ?? backdrop);
    // Letters with an outline or a fill of their own show whatever their colour.
    const isDrawn =
      has(run, 'outline') || ['textOutline', 'textFill'].some((name) => child(run, 'rPr', name, 'solidFill'));
    const size = Number(valueOf(run, 'sz')) / 2;
    return (size > 0 && size < LEAST_FONT_SIZE) || (!isDrawn && blendsIn(valueOf(run, 'color'), behind));
  }

  function runOf(run: Xml): Run {
    const isStruck = has(run, 'strike') || has(run, 'dstrike');
    const mark = has(run, 'vanish') ? 'text' : isStruck ? 'struck' : undefined;
    const unseen = mark ?? (isFaint(run) ? 'text' : undefined);
    const inner = run.children.flatMap((element) => runsOf(element, mark));
    const text = textOfRuns(inner);
    if (text.trim() && !unseen && !has(run, 'b')) content.isBold = false;
    const font = child(run, 'rPr', 'rFonts')?.attributes.ascii ?? '';
    if (isSymbolFont(font) && text.trim().length === 1 && !child(run, 'sym'))
      return { text: symbolsIn(font, text), unseen };
    const isRaised = valueAt(run, 'rPr', 'vertAlign') === 'superscript';
    return { text: isRaised ? superscript(text) : text, unseen: unseen ?? inner.find((part) => part.unseen)?.unseen };
  }

  function runsOf(element: Xml, unseen?: Run['unseen']): Run[] {
    const { name, attributes, children } = element;
    if (isWithdrawn(element) || name.endsWith('Pr') || name === 'rt') return [];
    if (name === 'r') return [runOf(element)];
    if (/^(?:(?:footnote|endnote|comment)Reference|drawing|pict|object)$/.test(name)) {
      // Old versions of Word hide the mark of every comment, and striking a line leaves its drawings in view.
      const follows = name.endsWith('noteReference') || (name !== 'commentReference' && unseen === 'text');
      content.anchored.push({ element, unseen: follows ? unseen : undefined });
      return [];
    }
    const { font = '', char = '' } = attributes;
    const symbol =
      name === 'sym' && isSymbolFont(font) ? symbolsIn(font, String.fromCharCode(parseInt(char, 16) || 0x20)) : '';
    const text = name === 't' ? element.text : (SPACING.get(name) ?? symbol);
    if (text) return [{ text }];
    const runs = children.flatMap((part) => runsOf(part, unseen));
    // The parts of a fraction or a power would otherwise run together into another number.
    if ((name === 'den' || name === 'sup') && textOfRuns(runs)) return [{ text: name === 'den' ? '/' : '^' }, ...runs];
    return name === 'hyperlink' ? linked(runs, links.get(attributes.id ?? '')?.target) : runs;
  }

  content.runs = runsOf(paragraph);
  // A note stays next to its text, before any text box.
  const isNote = ({ element }: { element: Xml }): number => Number(element.name.endsWith('noteReference'));
  content.anchored.sort((a, b) => isNote(b) - isNote(a));
  return content;
}
