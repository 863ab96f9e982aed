import { CallFailure } from './failure.ts';

/** How model families mark a thought, in lower case: each opening tag with its closing one. */
const TAGS = new Map([
  ...['think', 'thinking', 'thought', 'reasoning', 'seed:think'].map((name) => [`<${name}>`, `</${name}>`] as const),
  ['[think]', '[/think]'],
  ['◁think▷', '◁/think▷'],
  ['<|begin_of_thought|>', '<|end_of_thought|>'],
  ['<|start_thinking|>', '<|end_thinking|>'],
  ['<|channel>thought', '<channel|>'],
  ['<|channel|>analysis<|message|>', '<|end|><|start|>assistant<|channel|>final<|message|>'],
]);
const ALL_TAGS = [...TAGS].flat();
const ANY_TAG = new RegExp(`(${ALL_TAGS.map((tag) => RegExp.escape(tag)).join('|')})`, 'i');
const LONGEST_TAG = Math.max(...ALL_TAGS.map((tag) => tag.length));
const OPENS_CODE = /(?:^|[\s(])`$/;

// These two are wide, since a wrong guess only makes a reply wait, or be asked for again if it was cut off.
const OPENS_LIKE_A_THOUGHT =
  /^\W{0,20}(?:(?:okay|ok|alright|hmm+|so|let['’]s|let me|(?:first, )?(?:I|we) (?:need|have) to|thinking)\b|嗯|好的)/i;
const DELIBERATES =
  /\b(?:user|customer|question)(?: is)? (?:ask|want|say|said)|\b(?:I (?:need|should|must|have to)|let me (?!k)\w+|hmm+|passages?|the context)\b|\bwait[,.]|用户[问想]/i;
const LONGEST_PHRASE = 30;
/** Narrow, since a finished reply that opens like this is thrown away. */
const IS_THINKING =
  /^\W*(?:(?:okay|ok|alright|hmm+|so|first)\W+)*(?:the user(?: is)? (?:ask|want|say)|let me think|we need to answer|thinking process)/i;
/** Enough of a reply to judge it by: a sentence, or the length of a long one. */
const OPENING = /[.!?] |[。！？]|\S\s*\n\s*\S|^[^]{200}/;

/**
 * Separates a reply from the thinking that a server left in its text. A chat template may itself open
 * the thought, so that only the closing tag is seen: everything before such a tag is thinking too.
 */
export class ThoughtFilter {
  thoughts = '';
  /** Whether a closing tag came with no opening one. */
  sawBareTag = false;
  readonly #expectsBareTag: boolean;
  #written = '';
  #reply = '';
  #taken = 0;
  /** May be the start of a tag. */
  #undecided = '';
  #awaitedTag?: string;
  /** Whether the thinking has been found, so that the rest need not be doubted. */
  #found = false;
  #deliberates = false;

  constructor(expectsBareTag: boolean) {
    this.#expectsBareTag = expectsBareTag;
  }

  /** Whether the model is thinking now, or may be. */
  get isThinking(): boolean {
    if (this.#awaitedTag) return true;
    return !this.#found && (this.#expectsBareTag || this.#deliberates || OPENS_LIKE_A_THOUGHT.test(this.#reply));
  }

  /** For thinking that the server sent apart from the text. */
  pushThought(piece: string): void {
    this.thoughts += piece;
    this.#found = true;
  }

  push(piece: string): void {
    this.#written += piece;
    const parts = (this.#undecided + piece).split(ANY_TAG);
    const last = parts.pop()!;
    parts.forEach((part, index) => (index % 2 === 0 ? this.#addText(part) : this.#addTag(part)));
    this.#undecided = startOfTag(last);
    this.#addText(last.slice(0, last.length - this.#undecided.length));
  }

  /** The text that can be shown now, and has not been taken yet. */
  take(): string {
    const isJudged = this.#found || this.#taken > 0 || OPENING.test(this.#reply);
    return isJudged && !this.isThinking ? this.#takeAll() : '';
  }

  /** The rest of the reply, once the model has stopped. */
  end({ isCutOff, isJson }: { isCutOff: boolean; isJson: boolean }): string {
    if (isJson && this.#taken === 0 && parses(this.#written)) {
      // Any tag in it was part of the data.
      this.sawBareTag = false;
      return this.#written;
    }
    this.#addText(this.#undecided);
    const neverClosed = isCutOff
      ? this.#expectsBareTag || [OPENS_LIKE_A_THOUGHT, IS_THINKING].some((opening) => opening.test(this.#reply))
      : !isJson && IS_THINKING.test(this.#reply);
    if (neverClosed && !this.#found && this.#taken === 0) this.#dropReply();
    return this.#takeAll();
  }

  #takeAll(): string {
    // Leading blanks are held back, so that a reply of nothing else can still be asked for again.
    if (!this.#reply.trim()) return '';
    const text = this.#reply.slice(this.#taken);
    const isFirst = this.#taken === 0;
    this.#taken = this.#reply.length;
    return isFirst && this.#found ? text.trimStart() : text;
  }

  #addText(text: string): void {
    if (this.#awaitedTag) return void (this.thoughts += text);
    this.#deliberates ||= DELIBERATES.test(this.#reply.slice(-LONGEST_PHRASE) + text);
    this.#reply += text;
  }

  #addTag(written: string): void {
    const tag = written.toLowerCase();
    if (tag === this.#awaitedTag) {
      this.#awaitedTag = undefined;
      this.#found = true;
    } else if (this.#awaitedTag || OPENS_CODE.test(this.#reply)) {
      this.#addText(written);
    } else if (TAGS.has(tag)) {
      this.#awaitedTag = TAGS.get(tag);
    } else {
      this.sawBareTag = this.#found = true;
      if (this.#taken > 0) throw new CallFailure('refused', 'the start of its reply turned out to be thinking');
      this.#dropReply();
    }
  }

  #dropReply(): void {
    this.thoughts += this.#reply;
    this.#reply = '';
  }
}

/** The longest end of the text that more text could make into a tag. */
function startOfTag(text: string): string {
  for (let length = Math.min(text.length, LONGEST_TAG); length > 0; length--) {
    const end = text.slice(-length);
    if (ALL_TAGS.some((tag) => tag.startsWith(end.toLowerCase()))) return end;
  }
  return '';
}

function parses(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
