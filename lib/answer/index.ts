/* A message in, a cited answer out. */

export { type Answer, type AnswerEvent, answerQuestion, ask, type Question } from './answer.ts';
export type { AnswerContext } from './context.ts';

export { assertConversation, assertOwnConversation } from './exchange/conversation.ts';
export type { AnswerRecord, PartRecord, PassageRecord, RefusalReason } from './exchange/record.ts';

export { findPassages, type FoundPassage, toFoundPassage } from './passages/find-passages.ts';
export { dependsOnPrevious, isListEntry, labelledOpening, type Unit, unitsOf } from './passages/units.ts';

export { THRESHOLDS } from './quote/decide.ts';
export { asRead } from './quote/links.ts';

export { checkedArguments } from './tools/arguments.ts';
export { callTool, type ToolResult } from './tools/call.ts';
export {
  httpToolSchema,
  removeTool,
  requireTool,
  saveHttpTool,
  type ShownTool,
  showTool,
  showTools,
} from './tools/definitions.ts';
export { listOfferedTools, type OfferedTool } from './tools/mcp-tool.ts';
export {
  addToolServer,
  allowanceSchema,
  allowRemoteTool,
  removeToolServer,
  requireToolServer,
  serverSchema,
  type ShownServer,
  showServer,
  showServers,
} from './tools/servers.ts';

export { forgetFacts, getFacts } from './understand/memory.ts';
export { understand } from './understand/understand.ts';

export { type AnswerPrompt, listAnswerPrompts, saveAnswerPrompt } from './written/answer-prompt.ts';
