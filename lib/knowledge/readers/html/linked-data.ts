import type { Document } from 'domhandler';
import { MAX_JSON_DEPTH } from '../../../common/index.ts';
import { blocksOfCell, cellOfBlocks } from '../blocks.ts';
import { panel } from '../panel.ts';
import type { Block } from '../structure.ts';
import { elementsIn, parseHtml, rawText, textOf } from './dom.ts';
import { fragmentBlocks, hasMarkup } from './fragment.ts';
import type { HtmlReading } from './visible.ts';

type Thing = Record<string, unknown>;

export interface LinkedQuestion {
  question: string;
  /** Text or HTML. */
  answer: string;
}

/** A question that the page does not show goes after its last section, and not into it. */
const APPENDED_LEVEL = 2;
const MAX_QUESTIONS = 1000;

/** The questions and answers that a page gives search engines in JSON-LD. */
export function linkedQuestions(document: Document): LinkedQuestion[] {
  const scripts = elementsIn(
    document,
    ({ name, attribs }) => name === 'script' && /ld\+json/i.test(attribs.type ?? ''),
  );
  const things = scripts.flatMap((script) => thingsIn(parseLeniently(rawText(script)), 0));
  const byId = new Map(things.filter(({ text }) => text).map((thing) => [thing['@id'], thing]));
  return things
    .filter((thing) => /(?:^|[,/:])Question(?:,|$)/.test(String(thing['@type'])))
    .flatMap(({ name, text, acceptedAnswer, suggestedAnswer }) => {
      // Of several that visitors suggest, none is the company's word.
      const suggested = [suggestedAnswer].flat();
      const given = [acceptedAnswer ?? (suggested.length === 1 ? suggested : [])].flat()[0] as
        Thing | string | undefined;
      const answer =
        typeof given === 'string' ? given : (given?.text ?? (given?.['@id'] && byId.get(given['@id'])?.text));
      const question = name ?? text;
      return typeof question === 'string' && typeof answer === 'string'
        ? { question: textOf(parseHtml(question)), answer }
        : [];
    })
    .slice(0, MAX_QUESTIONS);
}

/** Templates leave line breaks in strings, and commas at the ends of lists. */
function parseLeniently(json: string): unknown {
  const bare = json.replace(/\s+/g, ' ').replace(/^[^[{]*(?:\[CDATA\[[^[{]*)?/, '');
  const whole = bare.slice(0, Math.max(bare.lastIndexOf('}'), bare.replace(/\]\]>.*/, '').lastIndexOf(']')) + 1);
  for (const text of [whole, whole.replace(/, ?(?=[\]}])/g, '')]) {
    try {
      return JSON.parse(text);
    } catch {
      // Search engines pass over it too.
    }
  }
  return undefined;
}

function thingsIn(value: unknown, depth: number): Thing[] {
  if (typeof value !== 'object' || value === null || depth > MAX_JSON_DEPTH) return [];
  const inner = Object.values(value).flatMap((child) => thingsIn(child, depth + 1));
  return Array.isArray(value) ? inner : [value as Thing, ...inner];
}

const keyOf = (text: string): string =>
  text
    .toLowerCase()
    .replace(/^(?:q\d*|question|\d+) ?[:.)] /, '')
    .replace(/[^\p{L}\p{N}]/gu, '');

/** Puts each answer under its question. Where the page shows an answer of its own, that one stands. */
export function withLinkedAnswers(blocks: Block[], linked: LinkedQuestion[], reading: HtmlReading): Block[] {
  if (linked.length === 0) return blocks;
  const entries = new Map(linked.map((entry) => [keyOf(entry.question), entry]));
  const keys = blocks.map((block) => ('text' in block ? keyOf(block.text) : ''));
  const places = [...keys.keys()].filter((index) => keys[index] && entries.has(keys[index]));
  const unanswered = new Set(
    places.filter((index) => !isAnswered(blocks[index]!, blocks[index + 1]) || entries.has(keys[index + 1]!)),
  );
  // After a run of questions with no answers, what follows the last is the rest of the page.
  const last = places.at(-1)!;
  if (
    places.length > 1 &&
    unanswered.size === places.length - 1 &&
    !blocks[last]!.depth &&
    keys.indexOf(keys[last]!) === last
  )
    unanswered.add(last);
  for (const index of places) if (!unanswered.has(index)) entries.delete(keys[index]!);

  const shown = keyOf(cellOfBlocks(blocks));
  const entryBlocks = (key: string, level?: number): Block[] => {
    const { question, answer } = entries.get(key)!;
    entries.delete(key);
    const decoded = hasMarkup(answer) ? answer : rawText(parseHtml(answer.replaceAll('<', '&lt;')));
    const content = hasMarkup(decoded) ? fragmentBlocks(decoded, reading) : blocksOfCell(decoded);
    return panel(question, content, level);
  };
  const placed = blocks.flatMap((block, index): Block[] => {
    if (!unanswered.has(index) || !entries.has(keys[index]!)) return [block];
    const isHeading = block.kind === 'heading';
    const around = (block.depth ?? 0) - (isHeading && block.opensPanel ? 1 : 0);
    return entryBlocks(keys[index]!, isHeading ? block.level : undefined).map((added) => ({
      ...added,
      depth: (added.depth ?? 0) + around,
    }));
  });
  const appended = [...entries.keys()].flatMap((key) => {
    const entry = entryBlocks(key, APPENDED_LEVEL);
    const answer = keyOf(cellOfBlocks(entry.slice(1)));
    // The page may word the question otherwise, or run it into its answer.
    return !answer || shown.includes(key) || (answer.length > 20 && shown.includes(answer)) ? [] : entry;
  });
  return [...placed, ...appended];
}

function isAnswered(question: Block, next: Block | undefined): boolean {
  if (!next) return false;
  const [depth, nextDepth] = [question.depth ?? 0, next.depth ?? 0];
  if (next.kind !== 'heading') return nextDepth >= depth;
  if (next.opensPanel) return nextDepth > depth && !/[?？]$/.test(next.text);
  return (
    question.kind === 'heading' && nextDepth >= depth && (question.opensPanel === true || next.level > question.level)
  );
}
