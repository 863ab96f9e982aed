import type { AnswerMode } from '../../db/schema/conversations.ts';
import type { AnswerContext } from './context.ts';
import type { Asked } from './exchange/asked.ts';
import type { Attempt, Outcome } from './exchange/outcome.ts';
import type { Segment } from './exchange/segments.ts';
import { answerByQuote } from './quote/answer-by-quote.ts';
import { askToConfirm } from './tools/confirm.ts';
import { consultTools } from './tools/consult.ts';
import type { Standalone } from './understand/rewrite.ts';
import { answerByModel, lookUpForModel } from './written/answer-by-model.ts';

/** A chat model answers from the documents and from what tools look up. With none, or if it fails, the documents are quoted. */
export async function* answerFromEvidence(
  app: AnswerContext,
  asked: Asked,
  standalone: Standalone,
): AsyncGenerator<Segment, Outcome> {
  if (asked.models.length === 0) return yield* conclude(asked, 'quote', yield* answerByQuote(app, asked, standalone));

  const [lookups, consulted] = await Promise.all([lookUpForModel(app, asked, standalone), consultTools(app, asked)]);
  if (consulted.question) {
    yield { text: consulted.question };
    return { status: 'smalltalk', mode: 'model' };
  }
  if (consulted.proposal) {
    yield { text: await askToConfirm(app, asked, consulted.proposal) };
    return { status: 'confirm', mode: 'model' };
  }
  const written = yield* answerByModel(app, asked, lookups, consulted.passages);
  if (written && written.refusal?.reason !== 'unsound') {
    const wasAsked = !written.refusal || written.refusal.reason === 'model_declined';
    return yield* conclude(asked, wasAsked ? 'model' : 'quote', written);
  }
  const quoted = yield* answerByQuote(app, asked, standalone);
  return yield* conclude(asked, 'quote', {
    ...quoted,
    refusal: quoted.refusal && (written?.refusal ?? quoted.refusal),
  });
}

/** Every refusal passes through here, and so has its one reason. */
function* conclude({ record, settings }: Asked, mode: AnswerMode, attempt: Attempt): Generator<Segment, Outcome> {
  const { refusal, related, choices } = attempt;
  if (!refusal) return { status: 'answered', mode, choices };
  Object.assign(record, { refusal: refusal.reason, refusalDetail: refusal.detail });
  yield { text: settings.fallbackMessage };
  return { status: 'refused', mode, related };
}
