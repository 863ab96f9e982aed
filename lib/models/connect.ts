import { deleteSetting, putSetting } from '../../db/queries/settings.ts';
import { FootnoteError } from '../common/index.ts';
import type { Price, ProviderName } from '../platform/index.ts';
import { openChatModel } from './chat-models.ts';
import { type AccountInput, accountFrom, connectionFrom, type ConnectionInput } from './connection-input.ts';
import {
  type Connection,
  CONNECTION_KEY,
  type ConnectionContext,
  endpointOfConnection,
  loadConnection,
  loadModelSetup,
  setupWith,
  withBudget,
} from './connection.ts';
import type { ModelsContext } from './context.ts';
import { fetchModels } from './model-lists.ts';
import { priceOf } from './prices.ts';
import { addressOf, chainFor, configuredModels, type ModelSetup, PROVIDERS, usualAddressOf } from './providers.ts';
import { CallFailure } from './remote/failure.ts';
import { metered, todaysSpend } from './spending.ts';
import type { ChatModel } from './types.ts';

export interface ModelStatus {
  source: 'console' | 'environment' | 'none';
  /** Those that write answers, in the order that they are tried. */
  models: string[];
  /** Those that would, with nothing connected in the console. */
  environmentModels: string[];
  connection: (Omit<ConnectionInput, 'key'> & { hasKey: boolean }) | null;
  mayUseOwnServer: boolean;
  spentToday: number;
}

export interface OfferedModels {
  models: { id: string; price: Price | null }[];
  suggested: string | null;
}

const LIST_TIMEOUT_MS = 10_000;

const answering = (setup: ModelSetup): string[] => chainFor(setup, 'answer').map(({ name }) => name);

function shown({ provider, baseUrl, sealedKey, ownServer, model, price }: Connection): ModelStatus['connection'] {
  const address = baseUrl === usualAddressOf(provider) ? undefined : baseUrl;
  return { provider, address, hasKey: Boolean(sealedKey), ownServer, model, price };
}

export async function modelStatus(app: ModelsContext): Promise<ModelStatus> {
  const connection = await loadConnection(app);
  const environmentModels = answering(app.config);
  return {
    source: connection ? 'console' : environmentModels.length > 0 ? 'environment' : 'none',
    models: connection ? answering(setupWith(app, connection)) : environmentModels,
    environmentModels,
    connection: connection ? shown(connection) : null,
    mayUseOwnServer: app.config.OWN_MODEL_SERVERS,
    spentToday: (await todaysSpend(app)).cost,
  };
}

/** A provider's models. Unlike `listModels`, it says why there are none. */
export async function offeredModels(app: ConnectionContext, input: AccountInput): Promise<OfferedModels> {
  const endpoint = endpointOfConnection(app, await accountFrom(app, input));
  const ids = await fetchModels(endpoint, LIST_TIMEOUT_MS).catch((error) => {
    // Any other error's own words could repeat the key.
    const reason = error instanceof CallFailure ? error.message : 'it did not answer as a model server does';
    const { host } = new URL(endpoint.baseUrl);
    throw new FootnoteError('unreachable', `${host} gave no list of models: ${reason}.`);
  });
  const { defaultModel = '' } = PROVIDERS[input.provider];
  return {
    models: ids.toSorted().map((id) => ({ id, price: priceOf(app.config, `${input.provider}:${id}`) ?? null })),
    suggested: ids.includes(defaultModel) ? defaultModel : (ids[0] ?? null),
  };
}

/** Looks at one address only: Ollama's usual one, unless the environment names another. */
export async function lookForOllama(app: ConnectionContext): Promise<OfferedModels & { address: string | null }> {
  const provider: ProviderName = 'ollama';
  const address = addressOf(provider, app.config.OLLAMA_BASE_URL ?? 'http://127.0.0.1:11434')!;
  return offeredModels(app, { provider, address, ownServer: true }).then(
    (offered) => ({ ...offered, address }),
    (error) => (error.code === 'unreachable' ? { models: [], suggested: null, address: null } : Promise.reject(error)),
  );
}

/** Fails, with the reason, unless the model writes something. */
export async function assertResponds(app: ModelsContext, model: ChatModel, signal?: AbortSignal): Promise<void> {
  const text = app.prompts.render('connection-test');
  await Array.fromAsync(model.stream({ instructions: text, prompt: text, whole: true, signal }));
}

/** A model that is not saved, to try it. Its calls count towards the budget. */
export async function unsavedModel(app: ModelsContext, input: ConnectionInput): Promise<ChatModel> {
  const setup = setupWith(app, await connectionFrom(app, input));
  return metered(app, openChatModel(app, setup.connected), priceOf(setup, setup.connected.name));
}

function assertPriced(setup: ModelSetup, advice: string): void {
  const unpriced = configuredModels(setup).find(({ name }) => !priceOf(setup, name));
  if (!unpriced || setup.DAILY_BUDGET_USD === undefined) return;
  throw new FootnoteError('invalid_request', `A daily budget needs the price of ${unpriced.id}. ${advice}`);
}

/** A budget in dollars would not hold back a model with no price. */
export async function assertBudgetCanHold(app: ConnectionContext, dollars: number | undefined): Promise<void> {
  if (dollars === undefined) return;
  assertPriced({ ...(await loadModelSetup(app)), DAILY_BUDGET_USD: dollars }, 'Connect it again with its price.');
}

/** Saves it only once it has responded. That one short call is outside the budget, so that a spent one stops no change. */
export async function connectModel(app: ModelsContext, input: ConnectionInput, signal?: AbortSignal): Promise<void> {
  const connection = await connectionFrom(app, input);
  const setup = setupWith(app, connection);
  assertPriced(await withBudget(app, setup), 'Enter its price, or remove the budget.');
  await assertResponds(app, openChatModel(app, setup.connected), signal);
  await putSetting(app.db, CONNECTION_KEY, connection);
}

/** The key is erased, and the environment's models are in force again. */
export const disconnectModel = (app: ConnectionContext): Promise<void> => deleteSetting(app.db, CONNECTION_KEY);
