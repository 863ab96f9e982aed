import type { Passage } from '../../../db/queries/search.ts';
import { listTools, type Tool } from '../../../db/queries/tools.ts';
import type { ToolArguments } from '../../../db/schema/tools.ts';
import { isFootnoteError } from '../../common/index.ts';
import { turnsForPrompt } from '../../knowledge/index.ts';
import type { ChatRequest, ModelsContext } from '../../models/index.ts';
import type { Asked } from '../exchange/asked.ts';
import { addToolCall, addUsage } from '../exchange/record.ts';
import { checkedArguments } from './arguments.ts';
import { callTool } from './call.ts';
import { toPassage } from './evidence.ts';
import { MAX_STEPS, STEPS_TIMEOUT_MS } from './limits.ts';
import { askForMissing, missingArguments, withNothingRequired } from './missing.ts';

export interface Proposal {
  tool: Tool;
  arguments: ToolArguments;
}

export interface Consultation {
  passages: Passage[];
  /** A call that would change something. It has not been made. */
  proposal?: Proposal;
  /** The words that ask the customer for what a call lacks. */
  question?: string;
}

type RequestedCall = { name: string; input: unknown };

export async function usableTools(app: ModelsContext, { models, agent, customerId, stored }: Asked): Promise<Tool[]> {
  if (models.length === 0) return [];
  return (await listTools(app.db)).filter(
    ({ name, needsCustomer, changes }) =>
      (agent?.tools.includes(name) ?? true) && (customerId || !needsCustomer) && (stored || !changes),
  );
}

/** Lets the chat model look things up in the company's systems, a step at a time. */
export async function consultTools(app: ModelsContext, asked: Asked): Promise<Consultation> {
  const { message, language, history, agent, customerId, stored, record, signal } = asked;
  const tools = await usableTools(app, asked);
  const passages: Passage[] = [];
  const results: (RequestedCall & { result: string[] | string })[] = [];
  const deadline = performance.now() + STEPS_TIMEOUT_MS;

  for (let step = 1; tools.length > 0 && step <= MAX_STEPS && performance.now() < deadline; step++) {
    const requested = await nextRequestedCall(asked, {
      instructions: [app.prompts.render('tools'), agent?.instructions].filter(Boolean).join('\n\n'),
      prompt: JSON.stringify({ conversation: turnsForPrompt(history, app.config.HISTORY_TOKENS), message, results }),
      tools: tools.map(({ name, description, inputSchema }) => ({
        name,
        description,
        inputSchema: withNothingRequired(inputSchema),
      })),
      signal,
      onUsage: (usage) => addUsage(record, usage),
    });
    const isRepeat = results.some(({ name, input }) => JSON.stringify({ name, input }) === JSON.stringify(requested));
    const tool = tools.find(({ name }) => name === requested?.name);
    if (!requested || !tool || isRepeat) break;

    const sources = [message, ...[...history, ...passages].map(({ text }) => text)];
    const missing = missingArguments(tool, requested.input, sources);
    if (missing.length > 0) {
      const question = askForMissing(tool, missing, language);
      // Someone who was just asked cannot say, and a lookup that has worked is worth giving.
      if (history.at(-1)?.text === question || (passages.length > 0 && !tool.changes)) break;
      record.askedFor = { tool: tool.title, arguments: missing };
      return { passages, question };
    }

    let given: ToolArguments;
    try {
      given = checkedArguments(tool, requested.input);
    } catch (error) {
      if (!isFootnoteError(error)) throw error;
      addToolCall(record, tool.name, {}, { outcome: 'failed', error: error.message, ms: 0 });
      results.push({ ...requested, result: error.message });
      continue;
    }
    if (tool.changes) return { passages, proposal: { tool, arguments: given } };
    const result = await callTool(
      app,
      tool,
      { arguments: given, customerId },
      stored ? `conversation ${stored.conversationId}` : 'a trial by staff',
    );
    addToolCall(record, tool.name, given, result);
    results.push({ ...requested, result: result.outcome === 'failed' ? 'The call failed.' : result.lines });
    if (result.lines.length > 0) passages.push(toPassage(tool, result.lines, step));
  }
  return { passages };
}

/** The first call that the first working model asks for. */
async function nextRequestedCall({ models, record }: Asked, request: ChatRequest): Promise<RequestedCall | undefined> {
  for (const model of models) {
    try {
      let requested: RequestedCall | undefined;
      for await (const part of model.stream(request))
        if (part.type === 'tool-call') requested ??= { name: part.name, input: part.input };
      return requested;
    } catch (error) {
      if (!isFootnoteError(error)) throw error;
      record.modelFailures.push(error.message);
    }
  }
  return undefined;
}
