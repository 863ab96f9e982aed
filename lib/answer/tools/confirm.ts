import { findTool, saveProposedCall, takeProposedCall } from '../../../db/queries/tools.ts';
import { repliesIn, yesOrNo } from '../../language/index.ts';
import type { PlatformContext } from '../../platform/index.ts';
import type { Asked } from '../exchange/asked.ts';
import { addToolCall } from '../exchange/record.ts';
import type { Segment } from '../exchange/segments.ts';
import { callTool } from './call.ts';
import type { Proposal } from './consult.ts';
import { inWords, toPassage } from './evidence.ts';
import { CONFIRM_WITHIN_MS } from './limits.ts';

/** As code, so that Markdown in a value can neither hide a part of it nor become a link. */
function verbatim(value: unknown): string {
  const text = typeof value === 'string' && /^[^\p{C}]+$/u.test(value) ? value : JSON.stringify(value);
  const fence = '`'.repeat(1 + Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length)));
  return fence.length > 1 ? `${fence} ${text} ${fence}` : fence + text + fence;
}

/** Stores the call, and gives the words that ask for it. They are made from its arguments, not by a model. */
export async function askToConfirm(
  app: PlatformContext,
  { stored, language }: Asked,
  { tool, arguments: given }: Proposal,
): Promise<string> {
  const expiresAt = new Date(app.now().getTime() + CONFIRM_WITHIN_MS);
  await saveProposedCall(app.db, { ...stored!, toolId: tool.id, arguments: given, expiresAt });
  const list = Object.entries(given).map(([name, value]) => `- ${inWords(name)}: ${verbatim(value)}`);
  const replies = repliesIn(language);
  return [replies.confirm(tool.title), list.join('\n'), replies.yesOrNo].filter(Boolean).join('\n\n');
}

/** The reply to a yes or a no. Any other message drops the waiting call, and is a question like any other. */
export async function settleProposal(
  app: PlatformContext,
  asked: Asked,
): Promise<{ segments: Segment[]; called: boolean } | undefined> {
  const { message, stored, confirms, customerId, record } = asked;
  if (!stored) return undefined;
  const say = (text: string) => ({ segments: [{ text }], called: false });
  const proposed = asked.opensConversation
    ? undefined
    : await takeProposedCall(app.db, stored.conversationId, confirms);
  const decision = (proposed || confirms) && yesOrNo(message);
  if (!decision) return undefined;
  const replies = repliesIn(asked.language);
  const tool = proposed && proposed.expiresAt > app.now() && (await findTool(app.db, proposed.toolId));
  if (!tool) return say(replies.noLongerWaiting);
  if (decision === 'no') return say(replies.cancelled);

  const request = { arguments: proposed.arguments, customerId, idempotencyKey: proposed.messageId };
  const result = await callTool(app, tool, request, `conversation ${stored.conversationId}`);
  addToolCall(record, tool.name, proposed.arguments, result);
  const opening = {
    done: replies.done(tool.title),
    declined: replies.declined(tool.title),
    failed: replies.outcomeUnknown,
  }[result.outcome];
  const passage = toPassage(tool, result.lines, 1);
  const details = result.lines.map((line) => `- ${line}`).join('\n');
  const cited = details ? [{ text: `\n\n${details}`, support: { passage, start: 0, end: passage.text.length } }] : [];
  return { segments: [{ text: opening }, ...cited], called: true };
}
