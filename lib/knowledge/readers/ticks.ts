import { labelled } from './blocks.ts';
import { wordsOfName } from './tabular/column-names.ts';

export type Verdict = 'Yes' | 'No';

export const MARKS: Record<Verdict, string> = { Yes: '✓', No: '✗' };

const TICK = /[✓✔✅☑🗸🗹]/u;
/** A tick, a cross or a shortcode such as `:x:`, which may have attributes after it. */
const MARK = /(?:[✓✔✅☑🗸🗹✗✘✕✖❌❎🗙🚫⛔][\ufe0e\ufe0f]?|:[a-z][\w-]{0,60}:(?:\{[^{}]{0,80}\})?)/u.source;
const LEADING = new RegExp(`^(${MARK}|×(?=$| \\p{L}))\\s*([^]*)$`, 'u');
const TRAILING = new RegExp(`(${MARK})$`, 'u');
const ANY_MARK = new RegExp(MARK, 'gu');
const NEGATION = /\b(?:no|not|never|without|cannot|unavailable|unsupported|excluded)\b|n['’]t\b/i;

/** Words of an icon's name that tell its maker, shape or colour, and not its meaning. */
const FILLER = new Set(
  `icon icons ico fa fas far bi lucide mdi material glyphicon dashicons octicon octicons fontawesome feather ti ph ri la pi bx
  ion md hi heroicon hero svg png gif webp jpg img image circle circled square outline outlined solid regular fill filled line
  mark small sm lg large big bold alt thin heavy round rounded white black green red grey gray is has feature features item
  list plan pricing table cell status value sign o`.split(/\s+/),
);
const NAMES: [Verdict, RegExp][] = [
  [
    'No',
    /^(?:x|no|false|close|cancel|clear|remove|minus|dash|ban|block|disabled|missing|negative|cons?|na|excluded?|(?:not ?|un)(?:available|included|supported|checked)|no (?:check|tick|entry)|check (?:no|off|box blank)|highlight off|do not disturb(?: on)?|horizontal rule|negative squared cross)$|(?:^| )(?:cross|crossmark|xmark|times|multiplication x)$/,
  ],
  [
    'Yes',
    /^(?:yes|true|ok|done|included|available|supported|checked|task|check box)$|(?:^| )(?:check|checkmark|tick)$/,
  ],
];
const LABELS: [Verdict, RegExp][] = [
  [
    'No',
    /^(?:not (?:included|available|supported|offered)|unavailable|unsupported|excluded)\b|^(?:nein|non|nee|não)$/i,
  ],
  ['Yes', /^(?:included|available|supported)(?: in \S+(?: plan)?)?$|^(?:ja|oui|s[íì]|sim)$/i],
];

/** What a class, a file or a shortcode of this name draws: `fa-circle-xmark`, `plan__icon--yes`, `tick.png`. */
export function verdictOfName(name: string): Verdict | undefined {
  const words = wordsOfName(name.replace(/^.*(?:--|__)(?=.)/, '').replace(/([A-Z])(?=[A-Z][a-z])/g, '$1 '))
    .split(' ')
    .map((word) => word.replace(/\d+(?:x|px)?$/, ''))
    .filter((word) => word && !FILLER.has(word))
    .join(' ');
  return NAMES.find(([, pattern]) => pattern.test(words))?.[0];
}

/** What an icon's words for screen readers say. */
export function verdictOfLabel(label: string): Verdict | undefined {
  return LABELS.find(([, pattern]) => pattern.test(label))?.[0] ?? verdictOfName(spellCell(label));
}

function verdictOfMark(mark: string): Verdict | undefined {
  if (mark.startsWith(':')) return verdictOfName(mark.split(':')[1]!);
  return TICK.test(mark) ? 'Yes' : 'No';
}

/** A cell with the tick or cross that opens it as a word: "Yes", or "Yes (up to 5)". */
export function spellCell(cell: string): string {
  const [, mark, rest = ''] = LEADING.exec(cell) ?? [];
  const verdict = mark && verdictOfMark(mark);
  if (!verdict) return cell;
  if (verdictOfLabel(rest) === verdict) return verdict;
  if (!/[\p{L}\p{N}]/u.test(rest) || rest.startsWith('(')) return `${verdict} ${rest}`.trim();
  return `${verdict} (${rest})`;
}

/** "✗ Phone support" as "Phone support: No". In a list's entry, the mark may also come last. */
export function spellLine(line: string, isEntry = false): string {
  const last = isEntry ? TRAILING.exec(line.slice(-160))?.[1] : undefined;
  const [, mark = last, text = line.slice(0, line.length - (last?.length ?? 0)).trim()] = LEADING.exec(line) ?? [];
  const verdict = mark && verdictOfMark(mark);
  if (!verdict || !text) return line;
  // Several on one line: "✓ Export ✗ Phone support".
  const next = [...text.slice(0, 200).matchAll(ANY_MARK)].find((other) => verdictOfMark(other[0]));
  if (next && mark !== last && line.length < 2000) {
    const first = text.slice(0, next.index).replace(/[\s,;|·]+$/, '');
    return first ? `${spellLine(`${mark} ${first}`)}; ${spellLine(text.slice(next.index))}` : line;
  }
  if (verdictOfLabel(text) === verdict && !/check|tick|cross/i.test(text)) return text;
  if (verdict === 'No' && NEGATION.test(text)) return text;
  // Before a sentence, a tick is only a bullet.
  if (/[.!?。]$/.test(text)) return verdict === 'No' ? `No: ${text}` : text;
  return labelled(text, verdict);
}
