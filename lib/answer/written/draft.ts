import { gloss, isEnglishTag, isForeign, languageOf, termsOf } from '../../language/index.ts';
import type { ChatModel, ChatRequest } from '../../models/index.ts';
import type { Segment } from '../exchange/segments.ts';
import { type Checked, checkSentence, type Evidence, type Grounds } from './check.ts';
import { SentenceStream } from './sentence-stream.ts';

export interface DraftCheck extends Grounds {
  onWithheld(sentence: string, reason: string): void;
}

export type DraftOutcome = 'written' | 'refused' | 'unsound';

async function* sentencesOf(model: ChatModel, request: ChatRequest): AsyncGenerator<string> {
  const sentences = new SentenceStream();
  for await (const part of model.stream(request)) {
    // The last sentence of a reply that was cut off may have lost its "not" or its "unless".
    if (part.type === 'cut-off') return;
    if (part.type === 'text') yield* sentences.push(part.text);
  }
  yield* sentences.end();
}

/** "Yes, you can." and "Here is how:" stand or fall with the sentence after them. */
const leadsOn = ({ text, verdict }: Checked, language: string): boolean =>
  verdict === 'neutral' || (/^\W*(?:yes|no)\b/i.test(gloss(text, language)) && termsOf(text).length <= 2);

/** A model may write in the passages' language, or in English, whatever it was told. `likely` is that of its last sentence. */
async function writtenIn(sentence: string, likely: string, { evidence, language }: Grounds): Promise<string> {
  const given = [likely, language, ...new Set(evidence.map((item) => item.language))];
  if (given.every(isEnglishTag) && !isForeign(sentence)) return likely;
  const shown = (await languageOf(sentence, given)) ?? likely;
  // A short sentence is easily taken for a neighbouring language that nobody here writes.
  return given.includes(shown) || isEnglishTag(shown) || isEnglishTag(likely) ? shown : likely;
}

/**
 * Streams a model's answer, releasing each sentence once it is checked. Nothing is released before
 * the first sentence that the evidence supports, so a refusal or an unsound draft can still be
 * replaced whole.
 */
export async function* streamDraft(
  model: ChatModel,
  request: ChatRequest,
  check: DraftCheck,
): AsyncGenerator<Segment, DraftOutcome> {
  let held: Checked[] = [];
  let released = false;
  let language = check.language ?? 'en';
  let last: Evidence | undefined;
  const hasGap = (): boolean => held.some(({ verdict }) => verdict === 'gap');
  for await (const sentence of sentencesOf(model, request)) {
    language = await writtenIn(sentence, language, check);
    const checked = checkSentence(sentence, { ...check, language }, last);
    if (checked.verdict === 'unsound') {
      check.onWithheld(checked.text.trim(), checked.reason);
      // A model gives the answer first. With that gone, whatever follows is an aside.
      if (!released) return checked.refuses || hasGap() ? 'refused' : 'unsound';
      held = [];
      continue;
    }
    if (checked.verdict === 'refusal' && !released) return 'refused';
    held.push(checked);
    last = check.evidence.find(({ passage }) => passage === checked.support?.passage) ?? last;
    if (!last || leadsOn(checked, language)) continue;
    released = true;
    yield* held.splice(0);
  }
  if (!last) return hasGap() ? 'refused' : 'unsound';
  yield* held;
  return 'written';
}
