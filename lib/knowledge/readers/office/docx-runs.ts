import { linkText } from '../link-text.ts';
import { superscript } from '../superscript.ts';
import type { Styles } from './docx-styles.ts';
import type { Relationships } from './package.ts';
import { child, switchAt, valueAt, type Xml } from './xml.ts';

export interface ParagraphContent {
  text: string;
  isBold: boolean;
  /** References to footnotes and endnotes. */
  notes: Xml[];
  /** Text boxes, charts and the like that are anchored here. */
  drawings: Xml[];
}

const SPACING: Record<string, string> = { tab: '\t', ptab: '\t', br: '\n', cr: '\n', noBreakHyphen: '-' };
/** Ticks and crosses, which carry the meaning of many comparison tables. */
const WINGDINGS: Record<string, string> = { FB: '✗', FC: '✓', FD: '☒', FE: '☑', A8: '☐' };

/** Tracked deletions, the old place of moved text, and a form field's "Click here" prompt. */
export function isWithdrawn(element: Xml): boolean {
  return (
    element.name === 'del' ||
    element.name === 'moveFrom' ||
    (element.name === 'sdt' && switchAt(element, 'sdtPr', 'showingPlcHdr') === true)
  );
}

/** A paragraph as it reads with every tracked change accepted. */
export function contentOf(paragraph: Xml, styles: Styles, links: Relationships): ParagraphContent {
  const content: ParagraphContent = { text: '', isBold: true, notes: [], drawings: [] };
  const paragraphStyles = styles.chain(valueAt(paragraph, 'pPr', 'pStyle'));

  function runText(run: Xml): string {
    const owners = [run, ...styles.chain(valueAt(run, 'rPr', 'rStyle')), ...paragraphStyles];
    const has = (name: string): boolean =>
      owners.map((owner) => switchAt(owner, 'rPr', name)).find((value) => value !== undefined) ?? false;
    if (has('vanish') || has('strike') || has('dstrike')) return '';
    const text = run.children.map(textOf).join('');
    if (text.trim() && !has('b')) content.isBold = false;
    if (child(run, 'rPr', 'rFonts')?.attributes.ascii === 'Wingdings' && text.length === 1)
      return wingding(text.charCodeAt(0).toString(16)) || text;
    return valueAt(run, 'rPr', 'vertAlign') === 'superscript' ? superscript(text) : text;
  }

  function textOf(element: Xml): string {
    const { name, attributes, children } = element;
    if (isWithdrawn(element) || name.endsWith('Pr') || name === 'rt') return '';
    if (name === 't') return element.text;
    if (name === 'r') return runText(element);
    if (name === 'sym') return attributes.font === 'Wingdings' ? wingding(attributes.char ?? '') : '';
    if (name === 'footnoteReference' || name === 'endnoteReference') content.notes.push(element);
    if (name === 'drawing' || name === 'pict' || name === 'object') {
      content.drawings.push(element);
      return '';
    }
    // The parts of a fraction or a power would otherwise run together into another number.
    const text = SPACING[name] ?? children.map(textOf).join('');
    if (name === 'den' || name === 'sup') return text && `${name === 'den' ? '/' : '^'}${text}`;
    return name === 'hyperlink' ? linkText(text, links.get(attributes.id ?? '')?.target) : text;
  }

  content.text = textOf(paragraph);
  return content;
}

function wingding(hexCode: string): string {
  return WINGDINGS[hexCode.slice(-2).toUpperCase()] ?? '';
}
