import { DEPARTMENTS, PRIORITIES } from '../../../db/schema/tickets.ts';
import { softmax, sum } from '../../common/index.ts';
import { cueValues, graveCue, SPEAKER } from '../../language/english/triage-cues.ts';
import { splitSentences } from '../../language/index.ts';
import type { RelevanceModels } from '../../models/index.ts';
import fitted from './triage.weights.json' with { type: 'json' };

export { DEPARTMENTS, PRIORITIES };

export interface LocalTriage {
  department: (typeof DEPARTMENTS)[number];
  priority: (typeof PRIORITIES)[number];
  urgent: boolean;
  shortReason: string;
}

const PIECE_LENGTH = 400;
const MAX_PIECES = 16;
/** Among many pieces one will look grave by chance, so without a cue it must look clearly so. */
const CLEARLY_HIGH = 0.7;
/** Cues are 0 or 1, while the embedding's values are small. This evens out how the fit's penalty weighs on them. */
const CUE_SCALE = 0.5;
const SUBJECTS = {
  BILLING: 'billing',
  TECHNICAL: 'a technical matter',
  SHIPPING: 'a delivery',
  GENERAL: 'a general matter',
};

/** In a transcript, only the customer's turns: a quoted safety notice is no report of a fire. */
export function customerTurns(text: string): string[] {
  const turns = [{ byCustomer: true, said: '' }];
  for (const line of text.split('\n')) {
    const speaker = SPEAKER.exec(line);
    if (speaker) turns.push({ byCustomer: speaker[1] !== undefined, said: '' });
    turns.at(-1)!.said += `${line.slice(speaker?.[0].length)}\n`;
  }
  const said = turns.filter((turn) => turn.byCustomer && turn.said.trim()).map((turn) => turn.said);
  return said.length > 0 ? said : [text];
}

/** Runs of sentences that the embedder reads whole. Of too many, those with a grave cue and those at the ends. */
function piecesOf(text: string): string[] {
  const all = customerTurns(text).flatMap((turn) => {
    const pieces: string[] = [];
    for (const sentence of splitSentences(turn).flatMap(
      (whole) => whole.match(/[^]{1,400}(?=\s|$)|[^]{1,400}/gu) ?? [],
    )) {
      const fits = pieces.length > 0 && pieces.at(-1)!.length + sentence.length < PIECE_LENGTH;
      pieces.push(fits ? `${pieces.pop()} ${sentence}` : sentence);
    }
    return pieces;
  });
  const distinct = [...new Set(all)];
  return distinct
    .map((piece, place) => ({ piece, rank: graveCue(piece) ? -1 : Math.min(place, distinct.length - 1 - place) }))
    .toSorted((a, b) => a.rank - b.rank)
    .slice(0, MAX_PIECES)
    .map(({ piece }) => piece);
}

/** What the weights apply to: a constant, the cues and the embedding. */
export async function triageInputs(relevance: RelevanceModels, texts: string[]): Promise<number[][]> {
  const vectors = await relevance.embed(texts, 'question');
  return texts.map((text, index) => [1, ...cueValues(text).map((cue) => cue * CUE_SCALE), ...vectors[index]!]);
}

/** The probability of each class, given a row of weights for each. */
export const classShares = (weights: number[][], input: number[]): number[] =>
  softmax(weights.map((row) => sum(row.map((weight, column) => weight * input[column]!))));

export const likeliest = (shares: number[]): number => shares.indexOf(Math.max(...shares));

function reasonFor(piece: string, department: LocalTriage['department'], priority: LocalTriage['priority']): string {
  const cue = priority === 'HIGH' ? graveCue(piece) : undefined;
  if (cue) return `The words "${cue.words.replace(/\s+/g, ' ')}" point to ${cue.label}.`;
  const kind = { HIGH: 'a serious problem with', MEDIUM: 'a problem with', LOW: 'a question or remark about' }[
    priority
  ];
  return `The message reads like ${kind} ${SUBJECTS[department]}.`;
}

/** `piece` is the part of the message that set the priority. */
export function sortedAs(
  department: LocalTriage['department'],
  priority: LocalTriage['priority'],
  piece = '',
): LocalTriage {
  return { department, priority, urgent: priority === 'HIGH', shortReason: reasonFor(piece, department, priority) };
}

/** Sorts a message or a transcript with the local models. Its gravest part sets the priority. */
export async function triageLocally(relevance: RelevanceModels, text: string): Promise<LocalTriage> {
  const pieces = /[\p{L}\d]/u.test(text) ? piecesOf(text) : [];
  if (pieces.length === 0) {
    return { department: 'GENERAL', priority: 'LOW', urgent: false, shortReason: 'The message has no words.' };
  }
  const readings = (await triageInputs(relevance, pieces)).map((input, index) => {
    const piece = pieces[index]!;
    const shares = classShares(fitted.priority, input);
    const [, medium = 0, high = 0] = shares;
    const mayBeHigh = pieces.length === 1 || high >= CLEARLY_HIGH || graveCue(piece) !== undefined;
    const level = Math.min(likeliest(shares), mayBeHigh ? 2 : 1);
    return { piece, level, gravity: medium + 2 * high, departments: classShares(fitted.department, input) };
  });
  const gravest = readings.toSorted((a, b) => b.level - a.level || b.gravity - a.gravity)[0]!;
  const deciding = readings.filter(({ level }) => level === gravest.level);
  const votes = DEPARTMENTS.map((_, index) => sum(deciding.map(({ departments }) => departments[index]!)));
  // Greetings and requests for a person are general, and must not outvote a part that has a subject.
  const specific = deciding.some(({ departments }) => DEPARTMENTS[likeliest(departments)] !== 'GENERAL');
  const outvotes = specific && gravest.level < 2;
  const department = DEPARTMENTS[likeliest(outvotes ? votes.slice(0, -1) : votes)]!;
  return sortedAs(department, PRIORITIES[gravest.level]!, gravest.piece);
}
