import type { ToolArguments } from '../../../db/schema/tools.ts';
import type { TokenUsage } from '../../models/index.ts';
import type { PlatformContext, Strictness } from '../../platform/index.ts';

export interface PassageRecord {
  documentId: string;
  source: string;
  /** Older records have none. */
  title?: string;
  revision: number;
  /** Which of the revision's chunks. */
  position: number;
  heading: string;
  text: string;
  score: number;
  cosine: number | null;
  bm25: number;
  rerankScore: number | null;
}

export interface PartRecord {
  /** What was searched for, after spelling and any rewrite. */
  query: string;
  followUp: number;
  /** Absent when a chat model judged the passages. */
  confidence?: number;
  /** What the reader made of it, where it was asked. */
  readerConfidence?: number;
  covered: boolean;
  /** Set when the embedder was down. */
  keywordsOnly?: true;
  /** The question's language, when no local model in use could read it. */
  unreadLanguage?: string;
  passages: PassageRecord[];
}

export type RefusalReason =
  /** The message asks nothing. */
  | 'no_question'
  /** No passage in force matched. */
  | 'nothing_found'
  /** No passage reached `SIMILARITY_THRESHOLD`. */
  | 'below_threshold'
  | 'off_topic'
  /** It names a product, plan or code, and the passages are about another. */
  | 'other_subject'
  /** The best quote was below the confidence that the strictness needs. */
  | 'unsure'
  /** The chat model read the passages and found no answer. */
  | 'model_declined'
  /** The chat model's sentences were withheld, and no quote was sure enough. */
  | 'unsound';

export interface Refusal {
  reason: RefusalReason;
  detail?: string;
}

/** What an answer was built from. */
export interface AnswerRecord {
  question: string;
  asOf: string;
  filter?: string;
  strictness: Strictness;
  embeddingModel: string | null;
  parts: PartRecord[];
  /** The curated answer that was given, and how surely its question matched. */
  curated?: { question: string; score: number };
  /** The question that staff taught the passage for, and how surely it matched. */
  taught?: { question: string; score: number };
  /** Why the fallback was given. Older records have none. */
  refusal?: RefusalReason;
  /** Such as the name that was asked about. */
  refusalDetail?: string;
  /** The specialist who answered, and those whom the question passed through. */
  agent?: string;
  agentPath?: string[];
  /** Only a count, so that a fact which the customer erases is gone. */
  recalledFacts?: number;
  toolCalls?: { tool: string; arguments: ToolArguments; ok: boolean; error?: string; ms: number }[];
  /** Set when the reply asks the customer for arguments that a tool lacks. */
  askedFor?: { tool: string; arguments: string[] };
  /** Set when an earlier answer was given again. Only the tokens and timings are then this one's own. */
  cached?: true;
  /** The message that first held it. */
  reusedFrom?: string;
  model: string | null;
  promptVersion: string | null;
  tokens: TokenUsage;
  withheld: { sentence: string; reason: string }[];
  modelFailures: string[];
  timingsMs: Record<string, number>;
}

export function addUsage({ tokens }: AnswerRecord, usage: TokenUsage): void {
  tokens.input += usage.input;
  tokens.output += usage.output;
  if (usage.cost !== undefined) tokens.cost = (tokens.cost ?? 0) + usage.cost;
}

export function addToolCall(
  record: AnswerRecord,
  tool: string,
  given: ToolArguments,
  { outcome, error, ms }: { outcome: string; error?: string; ms: number },
): void {
  (record.toolCalls ??= []).push({ tool, arguments: given, ok: outcome === 'done', error, ms });
}

export function addTime({ timingsMs }: AnswerRecord, stage: string, since: number): void {
  timingsMs[stage] = (timingsMs[stage] ?? 0) + Math.round(performance.now() - since);
}

/** Runs one stage of an answer, for its record, the metrics and the trace. */
export async function timed<Result>(
  { telemetry }: PlatformContext,
  record: AnswerRecord,
  stage: string,
  work: () => Promise<Result>,
): Promise<Result> {
  const started = performance.now();
  return telemetry.stage(stage, work).finally(() => addTime(record, stage, started));
}
