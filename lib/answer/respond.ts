import type { Passage } from '../../db/queries/search.ts';
import { findCuratedAnswer, parseFilter } from '../knowledge/index.ts';
import { repliesIn, wantsPerson } from '../language/index.ts';
import type { AnswerContext } from './context.ts';
import type { Asked } from './exchange/asked.ts';
import type { Outcome } from './exchange/outcome.ts';
import { timed } from './exchange/record.ts';
import type { Segment } from './exchange/segments.ts';
import { answerFromEvidence } from './from-evidence.ts';
import { reusedOutcome, reuseKeyOf } from './reuse.ts';
import { settleProposal } from './tools/confirm.ts';
import { routeQuestion } from './understand/choose-specialist.ts';
import { recallFacts, rememberFacts } from './understand/memory.ts';
import { standaloneParts } from './understand/rewrite.ts';
import { understand } from './understand/understand.ts';

/** Works out what kind of message this is, and who answers it. Yields the answer a segment at a time. */
export async function* respond(app: AnswerContext, asked: Asked): AsyncGenerator<Segment, Outcome> {
  const settled = await settleProposal(app, asked);
  if (settled) {
    yield* settled.segments;
    return settled.called ? { status: 'answered', mode: 'model' } : { status: 'smalltalk', mode: 'quote' };
  }
  if (asked.scope.audience === 'customer' && wantsPerson(asked.message)) {
    yield { text: await handOver(app, asked) };
    return { status: 'handoff', mode: 'quote' };
  }
  const understood = understand(asked.message, asked.language);
  if (understood.kind === 'smalltalk') {
    yield { text: understood.reply };
    return { status: 'smalltalk', mode: 'quote' };
  }

  const facts = await factsFor(app, asked);
  const reuseKey = await reuseKeyOf(app, asked, facts);
  const earlier = reuseKey && (await app.telemetry.stage('reuse', () => reusedOutcome(app, reuseKey, asked.record)));
  if (!earlier) return { ...(yield* answerAfresh(app, asked, understood.parts, facts)), reuseKey };
  yield { text: earlier.reused.answer };
  return earlier;
}

async function* answerAfresh(
  app: AnswerContext,
  asked: Asked,
  parts: string[],
  facts: string[],
): AsyncGenerator<Segment, Outcome> {
  const curated = await curatedFor(app, asked, asked.message);
  if (curated) return yield* giveWhole(curated);
  const standalone = await standaloneParts(app, asked, parts, facts);
  const { rewritten = asked.message } = standalone;
  const curatedAsMeant = rewritten !== asked.message && (await curatedFor(app, asked, rewritten));
  if (curatedAsMeant) return yield* giveWhole(curatedAsMeant);
  return yield* answerFromEvidence(app, await withSpecialist(app, asked), standalone);
}

function* giveWhole(passage: Passage): Generator<Segment, Outcome> {
  yield { text: passage.text, support: { passage, start: 0, end: passage.text.length } };
  return { status: 'answered', mode: 'curated' };
}

async function handOver(app: AnswerContext, { stored, message, language }: Asked): Promise<string> {
  const { isNew = true, needsEmail = false } = stored
    ? await app.openTicket({ conversationId: stored.conversationId, note: message })
    : {};
  const say = repliesIn(language);
  return `${isNew ? say.handedOver : say.alreadyHandedOver} ${needsEmail ? say.leaveEmail : say.replyComesHere}`;
}

async function curatedFor(
  app: AnswerContext,
  { scope, record }: Asked,
  question: string,
): Promise<Passage | undefined> {
  const match = await app.telemetry.stage('curated', () => findCuratedAnswer(app, question, scope));
  if (match) record.curated = { question: match.passage.title, score: match.score };
  return match?.passage;
}

async function factsFor(
  app: AnswerContext,
  { customerId, stored, settings, message, record }: Asked,
): Promise<string[]> {
  if (!settings.rememberCustomers || !customerId || !stored) return [];
  const visit = { customerId, conversationId: stored.conversationId };
  await rememberFacts(app, visit, message);
  const facts = await recallFacts(app, visit, message);
  record.recalledFacts = facts.length;
  return facts;
}

async function withSpecialist(app: AnswerContext, asked: Asked): Promise<Asked> {
  const { specialists } = app;
  const { record, scope } = asked;
  if (!specialists || scope.audience === 'staff') return asked;
  const path = await timed(app, record, 'route', () => routeQuestion(app, specialists, asked));
  const agent = path.at(-1)!;
  Object.assign(record, { agent: agent.name, agentPath: path.map(({ name }) => name) });
  const operands = [scope.filter, agent.filter ? parseFilter(agent.filter) : undefined].filter(
    (filter) => filter !== undefined,
  );
  return { ...asked, agent, scope: { ...scope, filter: operands.length > 0 ? { kind: 'and', operands } : undefined } };
}
