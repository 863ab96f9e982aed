import type { Scope } from '../../../db/queries/search.ts';
import type { Turn } from '../../knowledge/index.ts';
import type { ChatModel, ModelChoice } from '../../models/index.ts';
import type { Settings } from '../../platform/index.ts';
import type { AnswerRecord } from './record.ts';
import type { Agent } from './specialists.ts';

/** A question on its way through the steps of an answer. */
export interface Asked {
  /** Already masked. */
  message: string;
  /** The language that the customer is taken to write, as a BCP 47 tag. */
  language: string;
  history: Turn[];
  scope: Scope;
  settings: Settings;
  /** Those that write the answer. None means quote mode. */
  models: ChatModel[];
  modelsFor(purpose: ModelChoice['purpose']): Promise<ChatModel[]>;
  /** Where the answer will be kept. Absent for a trial, which must leave nothing behind. */
  stored?: { conversationId: string; messageId: string };
  /** True for the first message of a conversation. */
  opensConversation: boolean;
  customerId?: string;
  confirms?: string;
  agent?: Agent;
  /** Whether someone is reading as it is written. If not, a model that fails midway can still be replaced. */
  streaming: boolean;
  hasShownText(): boolean;
  record: AnswerRecord;
  signal?: AbortSignal;
}
