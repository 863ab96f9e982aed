import { z } from 'zod';
import { type Endpoint, keyHeaders } from '../providers.ts';

const TIMEOUT_MS = 2000;

/** What a server says of itself and of one model. */
export interface ServerFacts {
  isOllama: boolean;
  /** The window that the model is running with. */
  window?: number;
  /** The window that Ollama is expected to give a model that it has yet to load. */
  expectedWindow?: number;
}

/** Ollama gives more to a machine with much video memory, but says so only once the model is loaded. */
export const OLLAMA_DEFAULT_WINDOW = 4096;

const size = z.int().positive().optional().catch(undefined);
const modelList = z.object({
  data: z.array(z.object({ id: z.string(), owned_by: z.unknown().optional(), max_model_len: size })),
});
const llamaCppProps = z.object({ default_generation_settings: z.object({ n_ctx: size }) });
const lmStudioModels = z.object({
  models: z.array(
    z.object({ loaded_instances: z.array(z.object({ id: z.string(), config: z.object({ context_length: size }) })) }),
  ),
});
const ollamaLoaded = z.object({ models: z.array(z.object({ name: z.string(), context_length: size })) });
const ollamaModel = z.object({
  parameters: z.string().default(''),
  model_info: z.record(z.string(), z.unknown()).catch({}),
});

/** Asks in the way of each kind of server at once, and nowhere but at the endpoint. Undefined when it says nothing. */
export async function askServer(endpoint: Endpoint, modelId: string): Promise<ServerFacts | undefined> {
  const root = endpoint.baseUrl.replace(/\/v1$/, '');
  const signal = AbortSignal.timeout(TIMEOUT_MS);

  async function read<Reply>(url: string, reply: z.ZodType<Reply>, body?: object): Promise<Reply | undefined> {
    const headers = { ...keyHeaders(endpoint), 'content-type': 'application/json' };
    const sent = body && { method: 'POST', body: JSON.stringify(body) };
    // A redirect could carry the key to another host.
    return (endpoint.fetch ?? fetch)(url, { ...sent, headers, signal, redirect: 'error' })
      .then(async (response) => ({ ok: response.ok, json: await response.json() }))
      .then(({ ok, json }) => (ok ? reply.parse(json) : undefined))
      .catch(() => undefined);
  }

  const [list, llamaCpp, lmStudio, ollama] = await Promise.all([
    read(`${endpoint.baseUrl}/models`, modelList),
    read(`${root}/props?model=${encodeURIComponent(modelId)}`, llamaCppProps),
    read(`${root}/api/v1/models`, lmStudioModels),
    read(`${root}/api/ps`, ollamaLoaded),
  ]);
  if (!(list ?? llamaCpp ?? lmStudio ?? ollama)) return undefined;

  const isModel = (name: string): boolean => [modelId, `${modelId}:latest`].some((id) => sameName(id, name));
  const window =
    list?.data.find(({ id }) => isModel(id))?.max_model_len ??
    llamaCpp?.default_generation_settings.n_ctx ??
    lmStudio?.models.flatMap((model) => model.loaded_instances).find(({ id }) => isModel(id))?.config.context_length ??
    ollama?.models.find(({ name }) => isModel(name))?.context_length;
  // A proxy may let only /v1 through. Ollama lists its own models as the library's.
  const isOllama = Boolean(ollama ?? list?.data.some(({ owned_by }) => owned_by === 'library'));
  if (window || !isOllama) return { isOllama, window };

  const shown = await read(`${root}/api/show`, ollamaModel, { model: modelId });
  return { isOllama, expectedWindow: shown && expectedWindowOf(shown) };
}

const sameName = (one: string, other: string): boolean => one.toLowerCase() === other.toLowerCase();

/** What the Modelfile asks for, up to what the model was trained for. */
function expectedWindowOf({ parameters, model_info: info }: z.infer<typeof ollamaModel>): number {
  const asked = Number(/^num_ctx\s+(\d+)/m.exec(parameters)?.[1]) || OLLAMA_DEFAULT_WINDOW;
  const trained = Object.entries(info).find(([key]) => /^[^.]+\.context_length$/.test(key))?.[1];
  return Math.min(asked, size.parse(trained) ?? Infinity);
}
