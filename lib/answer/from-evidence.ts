import type { AnswerMode } from '../../db/schema/conversations.ts';
import type { Footnote } from '../app/footnote.ts';
import { SLIGHT_FOLLOW_UP } from '../search/rank.ts';
import { askToConfirm } from '../tools/confirm.ts';
import { consultTools } from '../tools/consult.ts';
import type { Asked } from './asked.ts';
import type { Cited } from './cited-text.ts';
import { closePassages } from './decide.ts';
import { examine, type Finding } from './examine.ts';
import { QUOTE_LENGTH } from './quote/choose.ts';
import { composeQuote } from './quote/compose.ts';
import { addTime } from './record.ts';
import type { Outcome } from './outcome.ts';
import type { Standalone } from './rewrite.ts';
import { writeAnswer } from './written/write.ts';

const ORDINALS = ['first', 'second', 'last'];

/** Search, decide, compose and check, from the documents and from what tools look up. */
export async function* answerFromEvidence(
  app: Footnote,
  asked: Asked,
  standalone: Standalone,
): AsyncGenerator<Cited, Outcome> {
  const { models, record } = asked;
  const { parts, history } = standalone;
  const [findings, consulted] = await Promise.all([
    app.capacity.inTurn(() => examineParts(app, asked, standalone), asked.signal),
    consultTools(app, asked),
  ]);
  if (consulted.proposal) {
    yield { text: await askToConfirm(app, asked, consulted.proposal) };
    return { status: 'confirm', mode: 'model' };
  }

  function* refuse(mode: AnswerMode): Generator<Cited, Outcome> {
    yield { text: asked.settings.fallbackMessage };
    return { status: 'refused', mode, related: closePassages(findings) };
  }

  // The local judge cannot weigh a tool's result, so with one the model may try every part.
  const writable = findings.map(({ canWrite }) => canWrite || consulted.passages.length > 0);
  if (models.length > 0 && writable.includes(true)) {
    const started = performance.now();
    const passages = [...consulted.passages, ...findings.flatMap((finding) => finding.passages)];
    const writing = writeAnswer(app, {
      ...asked,
      question: parts.filter((_, index) => writable[index]).join(' '),
      history: record.parts[0]!.followUp > SLIGHT_FOLLOW_UP ? history : [],
      passages: [...new Map(passages.map((passage) => [passage.chunkId, passage])).values()],
    });
    const outcome = yield* app.telemetry.stages('compose', writing);
    addTime(record, 'compose', started);
    if (outcome === 'refused') return yield* refuse('model');
    if (outcome === 'written') {
      yield* notCovered(writable);
      return { status: 'answered', mode: 'model' };
    }
  }

  const quotable = findings.filter(({ canQuote }) => canQuote);
  if (quotable.length === 0) return yield* refuse('quote');
  yield* composeQuote(quotable.flatMap(({ quoted }) => quoted));
  yield* notCovered(findings.map(({ canQuote }) => canQuote));
  return { status: 'answered', mode: 'quote' };
}

async function examineParts(
  app: Footnote,
  { scope, record, signal }: Asked,
  { parts, history }: Standalone,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const [index, question] of parts.entries()) {
    const earlierParts = parts.slice(0, index).map((text) => ({ role: 'user', text }) as const);
    const maxQuoteLength = QUOTE_LENGTH / parts.length;
    findings.push(
      await examine(app, { scope, record, signal, question, history: [...history, ...earlierParts], maxQuoteLength }),
    );
  }
  return findings;
}

function notCovered(covered: boolean[]): Cited[] {
  const missing = ORDINALS.filter((_, index) => covered[index] === false);
  if (missing.length === 0) return [];
  return [{ text: `\n\nI don't have information on the ${missing.join(' or the ')} part of your question.` }];
}
