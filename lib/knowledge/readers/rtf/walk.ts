import { UNKNOWN } from '../office/colours.ts';
import { LEAST_FONT_SIZE } from '../office/docx-runs.ts';
import { linked, type Run, textOfRuns } from '../office/gate.ts';
import { symbolsIn } from '../office/symbols.ts';
import { superscript } from '../superscript.ts';
import { type Definitions, shapeProperty } from './definitions.ts';
import { applied, type CharacterFormat, type Format, RowFormats } from './format.ts';
import { type Story, StoryBuilder, type StoryParagraph } from './story.ts';
import { type Group, groupsIn, isGroup, rawTextOf, type Word } from './tree.ts';

/** Groups that are not part of the text, though they are not marked as optional. */
const PASSED_OVER =
  /^(?:fonttbl|colortbl|stylesheet|info|(?:header|footer)[lrf]?|pict|nonshppict|nonesttables|shprslt|sp|xe|tc|tcn|fldinst|listtable|listoverridetable|revtbl|pn|a?ftn(?:sepc?|cn)|atn\w+|template|background)$/;
const CHARACTERS = new Map(
  Object.entries({
    line: '\n',
    tab: '\t',
    emdash: '—',
    endash: '–',
    bullet: '•',
    lquote: '‘',
    rquote: '’',
    ldblquote: '“',
    rdblquote: '”',
    emspace: ' ',
    enspace: ' ',
    qmspace: ' ',
  }),
);
const PLAIN: Format = { character: {}, paragraph: { depth: 0 } };

export function storyOf(group: Group, definitions: Definitions, character: CharacterFormat = {}): Story {
  return new Walker(definitions).read(group, { ...PLAIN, character });
}

function unseenIn({ v, strike, striked, fs }: CharacterFormat): Run['unseen'] {
  if (v || (fs && fs / 2 < LEAST_FONT_SIZE)) return 'text';
  return strike || striked ? 'struck' : undefined;
}

class Walker {
  readonly #definitions: Definitions;
  readonly #builder = new StoryBuilder();
  readonly #rows = new RowFormats();
  /** That of the last text, for a paragraph whose end comes after its group has closed. */
  #last = PLAIN.paragraph;

  constructor(definitions: Definitions) {
    this.#definitions = definitions;
  }

  read(group: Group, format: Format): Story {
    this.#walk(group, format);
    return this.#builder.finish(this.#last);
  }

  #walk(group: Group, outer: Format): void {
    let format = outer;
    for (const part of group.parts) {
      if (typeof part === 'string') this.#write(this.#definitions.decode(part, format.character.f), format);
      else if (isGroup(part)) this.#enter(part, format);
      else {
        format = applied(format, part, this.#definitions);
        this.#rows.apply(part, group.name === 'nesttableprops', this.#definitions);
        this.#act(part, format);
      }
    }
  }

  #act({ word, value = 0 }: Word, format: Format): void {
    const { paragraph, character } = format;
    const depth = word.startsWith('nest') ? Math.max(2, paragraph.depth) : 1;
    // Deleting a paragraph's end joins what is left of it to the next one.
    if ((word === 'par' || word === 'sect') && !character.deleted) this.#builder.endParagraph(paragraph);
    else if (word === 'cell' || word === 'nestcell') this.#builder.endCell({ ...paragraph, depth });
    else if (word === 'row' || word === 'nestrow') this.#builder.endRow(depth, this.#rows.current(depth > 1));
    else if (word === 'page') this.#write('\n', format);
    else if (word === 'u') this.#write(this.#character(value & 0xffff, character.f), format);
    else if (CHARACTERS.has(word)) this.#write(CHARACTERS.get(word)!, format);
  }

  #character(code: number, font: number | undefined): string {
    if (code >> 8 === 0xf0) return symbolsIn(this.#definitions.fontName(font), String.fromCharCode(code));
    return code === 0x2028 ? '\n' : String.fromCharCode(code);
  }

  #write(text: string, { character, paragraph }: Format): void {
    if (character.deleted || character.mvfmf) return;
    const colourOf = (word: string): string | undefined =>
      character[word] ? this.#definitions.colour(character[word]) : undefined;
    this.#last = paragraph;
    this.#builder.current.runs.push({
      text: character.super || character.up ? superscript(text) : text,
      unseen: unseenIn(character),
      isBold: Boolean(character.b),
      colour: colourOf('cf'),
      backdrop:
        character.outl || character.chshdng
          ? UNKNOWN
          : (colourOf('highlight') ?? colourOf('chcbpat') ?? colourOf('cb')),
    });
  }

  #enter(group: Group, format: Format): void {
    const { name } = group;
    const unseen = unseenIn(format.character);
    if (name === 'footnote') this.#anchor('note', group, format, unseen);
    else if (name === 'annotation') this.#anchor('comment', group, format);
    else if (name === 'shptxt' || name === 'dptxbxtext')
      this.#anchor('shape', group, format, format.character.v ? 'text' : undefined);
    else if (name === 'listtext' || name === 'pntext') this.#label(group, format);
    else if (name === 'field') this.#field(group, format);
    else if (name === 'upr') for (const unicode of groupsIn(group, 'ud')) this.#walk(unicode, format);
    else if (name === 'shpinst' && shapeProperty(group, 'fHidden') === '1')
      this.#walk(group, { ...format, character: { ...format.character, v: 1 } });
    else if (/^(?:shpinst|do|nesttableprops|fldrslt)$/.test(name) || (!group.isOptional && !PASSED_OVER.test(name)))
      this.#walk(group, format);
  }

  #anchor(
    kind: StoryParagraph['anchored'][0]['kind'],
    group: Group,
    { character }: Format,
    unseen?: Run['unseen'],
  ): void {
    if (!character.deleted)
      this.#builder.current.anchored.push({ kind, story: storyOf(group, this.#definitions), unseen });
  }

  #label(group: Group, { character }: Format): void {
    const story = storyOf(group, this.#definitions, { f: character.f });
    const runs = story.flatMap((item) => ('runs' in item ? item.runs : []));
    this.#builder.current.label = textOfRuns(runs.filter(({ unseen }) => unseen !== 'text')).trim();
  }

  #field(group: Group, format: Format): void {
    const { current } = this.#builder;
    const start = current.runs.length;
    this.#walk(group, format);
    const instruction = rawTextOf(groupsIn(group, 'fldinst')[0]);
    const symbol = /^\s*SYMBOL (\d+) \\f "(Wingdings|Symbol)"/.exec(instruction);
    if (symbol && current.runs.length === start)
      this.#write(symbolsIn(symbol[2]!, String.fromCharCode(Number(symbol[1]))), format);
    const address = /^\s*HYPERLINK\s+"?([^"\s]+)/.exec(instruction)?.[1];
    if (address) current.runs = [...current.runs.slice(0, start), ...linked(current.runs.slice(start), address)];
  }
}
