import { blendsIn, UNKNOWN } from '../office/colours.ts';
import { LEAST_FONT_SIZE } from '../office/docx-runs.ts';
import { type Gate, linked, type Run } from '../office/gate.ts';
import { isSymbolFont, symbolsIn } from '../office/symbols.ts';
import { child, findAll, type Xml } from '../office/xml.ts';
import { superscript } from '../superscript.ts';
import type { List, Numbering } from './numbering.ts';
import { backdropOf, pointsOf, propertyOf, type Styles } from './styles.ts';

export interface Context {
  styles: Styles;
  numbering: Numbering;
  gate: Gate;
  backdrop: string;
  /** The styles of the cell or shape around the text, nearest first. */
  inherited: Xml[];
  /** The ids of tracked deletions, and those of them that the text is within. */
  deletions: { all: Set<string | undefined>; open: Set<string | undefined> };
  /** The roots of embedded documents, by their folder. */
  objects: Map<string, Xml>;
  list?: List;
}

interface Content {
  runs: Run[];
  isBold: boolean;
  /** Notes, comments, and the frames and shapes that are anchored here. */
  anchored: { element: Xml; unseen: Run['unseen'] }[];
}

export const SHAPE =
  /^(?:frame|g|custom-shape|rect|ellipse|circle|polygon|regular-polygon|polyline|path|line|connector|caption|measure)$/;
const SPACING = new Map(Object.entries({ s: ' ', tab: '\t', 'line-break': '\n' }));

/** Whether a section or field is hidden. Conditions are not worked out, but LibreOffice saves how they came out. */
export function isHiddenByCondition({ attributes }: Xml): boolean {
  return attributes['is-hidden']
    ? attributes['is-hidden'] === 'true'
    : /^(?:\w+:)?(?:1|true)$/i.test(attributes.condition ?? '');
}

export const isBoldIn = (chain: Xml[]): boolean =>
  /^(?:bold|[6-9]00)$/.test(propertyOf(chain, 'text', 'font-weight') ?? '');

export function unseenIn(chain: Xml[], backdrop: string): Run['unseen'] {
  if (chain.length === 0) return undefined;
  const property = (name: string): string | undefined => propertyOf(chain, 'text', name);
  if (property('display') === 'none') return 'text';
  const line = ['style', 'type'].map((aspect) => property(`text-line-through-${aspect}`));
  if (line.some(Boolean) && !line.includes('none')) return 'struck';
  // A nearer style may set the colour back to automatic.
  const { color, 'use-window-font-color': isAutomatic } =
    chain
      .map((style) => child(style, 'text-properties')?.attributes)
      .find((own) => own?.color ?? own?.['use-window-font-color'] === 'true') ?? {};
  const behind = property('text-outline') === 'true' ? UNKNOWN : (backdropOf(chain, 'text') ?? backdrop);
  const isFaint = isAutomatic !== 'true' && blendsIn(color, behind);
  return isFaint || pointsOf(property('font-size')) < LEAST_FONT_SIZE ? 'text' : undefined;
}

/** A paragraph as it reads with every tracked change accepted. */
export function contentOf(paragraph: Xml, context: Context): Content {
  const { styles, deletions } = context;
  const own = styles.chain('paragraph', paragraph.attributes['style-name']);
  const backdrop = backdropOf(own, 'paragraph') ?? context.backdrop;
  const isHidden = findAll(paragraph, 'hidden-paragraph').some(isHiddenByCondition);
  const content: Content = { runs: [], isBold: true, anchored: [] };
  const unseenWith = (chain: Xml[]): Run['unseen'] => (isHidden ? 'text' : unseenIn(chain, backdrop));

  function runOf(text: string, chain: Xml[]): Run[] {
    if (!text || deletions.open.size > 0) return [];
    const unseen = unseenWith(chain);
    if (text.trim() && !unseen && !isBoldIn(chain)) content.isBold = false;
    const font = propertyOf(chain, 'text', 'font-name') ?? '';
    if (isSymbolFont(font) && text.trim().length === 1) return [{ text: symbolsIn(font, text), unseen }];
    const isRaised = /^(?:super|[1-9])/.test(propertyOf(chain, 'text', 'text-position') ?? '');
    return [{ text: isRaised ? superscript(text) : text, unseen }];
  }

  function runsOf(element: Xml, outer: Xml[]): Run[] {
    const { name, attributes } = element;
    if (name === 'change-start' && deletions.all.has(attributes['change-id']))
      deletions.open.add(attributes['change-id']);
    if (name === 'change-end') deletions.open.delete(attributes['change-id']);
    if (name === 'note' || name === 'annotation' || SHAPE.test(name)) {
      const unseen = name === 'note' ? unseenWith(outer) : undefined;
      const vanishes = name !== 'annotation' && (isHidden || propertyOf(outer, 'text', 'display') === 'none');
      if (deletions.open.size === 0) content.anchored.push({ element, unseen: vanishes ? 'text' : unseen });
      return [];
    }
    if (name === 'hidden-text' && isHiddenByCondition(element))
      return [{ text: attributes['string-value'] ?? element.text, unseen: 'text' }];
    if (/^(?:ruby-text|number|placeholder|script|event-listeners)$/.test(name) || attributes.display === 'none')
      return [];
    if (attributes['showing-place-holder'] === 'true') return [];
    if (SPACING.has(name)) return runOf(SPACING.get(name)!, outer);
    const chain = name === 'span' ? [...styles.chain('text', attributes['style-name']), ...outer] : outer;
    const runs = [
      ...element.children.flatMap((part) => runsOf(part, chain)),
      ...runOf(element.text.replace(/[ \t\r\n]+/g, ' '), chain),
    ];
    return name === 'a' ? linked(runs, attributes.href) : runs;
  }

  content.runs = runsOf(paragraph, [...own, ...context.inherited]);
  return content;
}
