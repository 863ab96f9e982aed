import { estimateTokens } from '../estimate-tokens.ts';
import type { ChatRequest } from '../types.ts';

const REPLY_TOKENS = 500;
/** A prompt that leaves less than this does not fit. */
const SHORTEST_REPLY = 200;
/** For the marks that a chat template puts around the messages. */
const TEMPLATE_TOKENS = 64;
/** The most of a window that is kept from the prompt for thinking. */
const THINKING_SHARE = 1 / 3;

/** How one request shares out the window. */
export interface Budget {
  input: number;
  /** The output limit, for thinking and reply together. */
  output: number;
  /** The part of the output limit that thinking may take at no cost to the reply. */
  thinking: number;
  fits: boolean;
}

/** Infinite when the window is. */
export function promptRoomIn(window: number, thinkingRoom: number): number {
  const thinking = Math.min(thinkingRoom, Math.floor(window * THINKING_SHARE));
  return Math.max(0, window - TEMPLATE_TOKENS - REPLY_TOKENS - thinking);
}

/** The output limit is held to what the window has left, since some servers refuse a request that could pass it. */
export function budgetFor(request: ChatRequest, window: number, thinkingRoom: number): Budget {
  const { instructions, prompt, tools, json, image, maxOutputTokens: reply = REPLY_TOKENS } = request;
  const input = TEMPLATE_TOKENS + estimateTokens(instructions + prompt + (JSON.stringify(tools ?? json?.schema) ?? ''));
  // What a picture takes cannot be told.
  const left = image ? Infinity : window - input;
  const output = Math.min(reply + thinkingRoom, Math.max(left, SHORTEST_REPLY));
  return { input, output, thinking: Math.max(0, output - reply), fits: left >= Math.min(reply, SHORTEST_REPLY) };
}

/** Whether the request would have had more room for its output, had it kept to `promptRoomIn`. */
export function isOverRoom({ input }: Budget, window: number, thinkingRoom: number): boolean {
  return input - TEMPLATE_TOKENS > promptRoomIn(window, thinkingRoom);
}
