import type { Endpoint } from '../providers.ts';
import { askServer, OLLAMA_DEFAULT_WINDOW, type ServerFacts } from './ask-server.ts';

const MINUTE_MS = 60_000;
/** Ollama's answer changes when it loads the model, and a server that said nothing may be starting. */
const REMEMBERED_MS = { settled: 10 * MINUTE_MS, unsettled: MINUTE_MS / 2, refusal: 60 * MINUTE_MS };
/** The share of a refused request to allow, when the refusal names no window that explains it. */
const SHARE_AFTER_REFUSAL = 0.8;
const SMALLEST_GUESS = 1024;

export interface Server {
  /** Ollama reads only the older output limit, and cuts a long prompt without saying so. */
  isOllama: boolean;
  /** The tokens that a prompt and its reply may take together. Infinite when that is large or unknown. */
  window: number;
}

export interface ContextWindow {
  /** Never fails, and asks the server only when what it said is old. */
  describe(): Promise<Server>;
  /** After a request of this many tokens was refused as too long. */
  lower(requested: number, statedWindow?: number): void;
}

/** What is known of a model's window, from what its server says and from what it refuses. */
export function createContextWindow(endpoint: Endpoint, modelId: string, now: () => Date): ContextWindow {
  const { provider, baseUrl } = endpoint;
  const host = new URL(baseUrl).hostname;
  const isHosted = ['azure', 'anthropic', 'google'].includes(provider) || host === 'api.openai.com';
  const inOllamasCloud = host === 'ollama.com' || /[:-]cloud$/i.test(modelId);
  let facts: ServerFacts = { isOllama: provider === 'ollama' };
  let asking = Promise.resolve();
  let askAgainAt = isHosted ? Infinity : 0;
  let refused = { window: Infinity, until: 0 };

  async function ask(): Promise<void> {
    askAgainAt = now().getTime() + REMEMBERED_MS.unsettled;
    const said = await askServer(endpoint, modelId);
    if (!said) return;
    // An idle model is unloaded, and comes back with the window that it had.
    facts = { ...said, isOllama: said.isOllama || provider === 'ollama', window: said.window ?? facts.window };
    if (!facts.isOllama) askAgainAt = now().getTime() + REMEMBERED_MS.settled;
  }

  const ceiling = (): number => (now().getTime() < refused.until ? refused.window : Infinity);

  return {
    async describe() {
      if (now().getTime() >= askAgainAt) asking = ask();
      await asking;
      const { isOllama, window, expectedWindow = OLLAMA_DEFAULT_WINDOW } = facts;
      const assumed = isOllama && !inOllamasCloud ? expectedWindow : Infinity;
      return { isOllama, window: Math.min(window ?? assumed, ceiling()) };
    },
    lower(requested, statedWindow = Infinity) {
      const guess = Math.max(SMALLEST_GUESS, Math.floor(requested * SHARE_AFTER_REFUSAL));
      const window = Math.min(ceiling(), statedWindow < requested ? statedWindow : guess);
      refused = { window, until: now().getTime() + REMEMBERED_MS.refusal };
    },
  };
}
