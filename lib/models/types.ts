/** A customer's question goes ahead of ingestion. */
export type Priority = 'question' | 'ingest';

export interface TokenLimit {
  maxTokens: number;
  /** Holds `tokenizer.json`. Without one, bytes are counted, which no tokenizer exceeds. */
  tokenizerFolder?: string;
}

export interface Embedder {
  name: string;
  tokenLimit: TokenLimit;
  /** How many texts to send at once. */
  batchSize: number;
  embed(texts: string[], priority: Priority, signal?: AbortSignal): Promise<number[][]>;
}

export interface Alignment {
  cosine: number;
  /** For each word of the question, its cosine with the nearest word of the text. */
  wordMatches: number[];
}

/** For each text, how each of its parts aligns, according to each encoder. Only English has a second one. */
export interface PartAlignments {
  small?: Alignment[][];
  large: Alignment[][];
}

/**
 * The local models that judge relevance. They are the same whichever embedder is in use, so the
 * confidence fitted on them does not move with an embedder's range of scores.
 */
export interface RelevanceModels {
  /** The cross-encoder's score of each text, roughly from -12 to 12. */
  rerank(question: string, texts: string[]): Promise<number[]>;
  align(words: string[], texts: string[]): Promise<Alignment[]>;
  /** The parts of a text are read together, so that each word has its context. The first part is the text's label. */
  alignParts(words: string[], texts: string[][]): Promise<PartAlignments>;
  /** Unit vectors of 384 values, for comparing questions with each other. */
  embed(texts: string[], priority: Priority): Promise<number[][]>;
}

export interface Reader {
  /** The log-probability that the model's reply to the prompt starts with `reply`. */
  likelihood(prompt: string, reply: string): Promise<number>;
}

export interface TokenUsage {
  input: number;
  output: number;
  /** In US dollars. Absent when the model's price is not known. */
  cost?: number;
  /** Set when the provider did not report the counts. */
  isEstimate?: true;
}

export type JsonSchema = Record<string, unknown>;

export interface JsonShape {
  schema: JsonSchema;
  /** Whether the schema keeps to what providers can enforce exactly. */
  strict: boolean;
}

export interface ChatTool {
  /** Letters, digits, `_` and `-`; at most 64. */
  name: string;
  description: string;
  inputSchema: JsonSchema;
}

export interface ChatRequest {
  instructions: string;
  prompt: string;
  /** Sent in place of the prompt. */
  image?: { bytes: Uint8Array; mediaType: string };
  /** Offered to the model, never run here. The caller puts a result in its next prompt. */
  tools?: ChatTool[];
  /** Set by `askForJson` and its variants. */
  json?: JsonShape;
  /**
   * Set it whenever nobody reads the reply as it is written. The reply then comes once it is whole,
   * which is the only sure way to drop thinking that has no opening tag.
   */
  whole?: boolean;
  maxOutputTokens?: number;
  signal?: AbortSignal;
  /** Called once for each request that the provider bills. */
  onUsage?(usage: TokenUsage): void;
}

export type ChatPart =
  | { type: 'text'; text: string }
  /** Unchecked: the model may name a tool it was not offered. Input that is not JSON comes as a string. */
  | { type: 'tool-call'; name: string; input: unknown }
  | { type: 'cut-off' };

export interface ChatModel {
  name: string;
  /** Of one that was connected in the console, where the same name may come to stand for another server. */
  connectionId?: string;
  /** The reply without the model's thinking. A prompt that does not fit fails so that `isPromptTooLong` holds. */
  stream(request: ChatRequest): AsyncIterable<ChatPart>;
  /**
   * The tokens, by `estimateTokens`, that instructions and prompt together may take, with room for the
   * reply already taken off. Undefined when the window is large or unknown. It never fails.
   */
  promptRoom(): Promise<number | undefined>;
}
