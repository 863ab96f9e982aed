import type { ChatModel, ChatRequest } from '../../models/types.ts';
import type { Cited } from '../cited-text.ts';
import { type Checked, checkSentence, type Evidence } from './check.ts';
import { SentenceStream } from './sentence-stream.ts';

export interface DraftCheck {
  evidence: Evidence[];
  fallback: string;
  /** The passage that the quote would have come from. */
  keyPassage: number;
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

/**
 * Streams a model's answer, releasing each sentence once it is checked. Nothing is released before
 * the first sentence that the evidence supports, so a refusal or an unsound draft can still be
 * replaced whole.
 */
export async function* streamDraft(
  model: ChatModel,
  request: ChatRequest,
  { evidence, fallback, keyPassage, onWithheld }: DraftCheck,
): AsyncGenerator<Cited, DraftOutcome> {
  let held: Checked[] = [];
  let released = false;
  let anyUnsound = false;
  for await (const sentence of sentencesOf(model, request)) {
    const checked = checkSentence(sentence, evidence, fallback);
    if (checked.verdict === 'unsound') {
      onWithheld(checked.text.trim(), checked.reason);
      anyUnsound = true;
      // A "Yes." before a false figure is as false as the figure.
      held = [];
    } else if (released) {
      yield checked;
    } else if (checked.verdict === 'refusal') {
      return 'refused';
    } else {
      held.push(checked);
      // Once a sentence is gone, asides are no answer: what is left must reach the key passage.
      if (!checked.support || (anyUnsound && checked.support.passage.chunkId !== keyPassage)) continue;
      released = true;
      yield* held.map((stretch, index) =>
        index === 0 && anyUnsound ? { ...stretch, text: stretch.text.trimStart() } : stretch,
      );
    }
  }
  return released ? 'written' : 'unsound';
}
