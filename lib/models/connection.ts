import { getSetting } from '../../db/queries/settings.ts';
import { loadSettings, type PlatformContext, type Price, type ProviderName } from '../platform/index.ts';
import { type Endpoint, type ModelName, modelName, type ModelSetup, usualAddressOf } from './providers.ts';
import { connectionFetch, failingFetch } from './remote/connection-fetch.ts';

/** A chat model that was connected in the console, as it is stored. */
export interface Connection {
  /** New at each save, so that a process knows that what it has learnt of the last one is out of date. */
  id: string;
  provider: ProviderName;
  baseUrl: string;
  /** Kept with its address, and sent to no other. */
  sealedKey?: string;
  /** An admin has said that the address is the company's own, so it may be private. */
  ownServer: boolean;
  model: string;
  price?: Price;
}

export type ConnectionContext = Pick<PlatformContext, 'config' | 'db' | 'vault'>;

export const CONNECTION_KEY = 'chatModel';

export const loadConnection = async ({ db }: Pick<PlatformContext, 'db'>): Promise<Connection | undefined> =>
  (await getSetting(db, CONNECTION_KEY)) as Connection | undefined;

export function endpointOfConnection(
  { config, vault }: Omit<ConnectionContext, 'db'>,
  { id, provider, baseUrl, sealedKey, ownServer }: Omit<Connection, 'model'>,
): Endpoint {
  const endpoint = { provider, baseUrl, connectionId: id };
  const guard = { allowedHosts: config.ALLOWED_PRIVATE_HOSTS, ownServer: ownServer && config.OWN_MODEL_SERVERS };
  const fetch = connectionFetch(baseUrl === usualAddressOf(provider) ? undefined : guard);
  try {
    return { ...endpoint, fetch, apiKey: sealedKey && vault.open(sealedKey) };
  } catch {
    // The model fails like any other, so that customers still get quoted answers.
    return { ...endpoint, fetch: failingFetch('its saved key can no longer be read, and must be entered again') };
  }
}

/** The settings with this connection in place of `CHAT_MODEL`. Embedders never see it, so it cannot change the index. */
export function setupWith(
  app: Omit<ConnectionContext, 'db'>,
  connection: Connection,
): ModelSetup & { connected: ModelName } {
  const connected = {
    ...modelName(connection.provider, connection.model),
    endpoint: endpointOfConnection(app, connection),
  };
  const { price } = connection;
  const prices = price ? new Map(app.config.MODEL_PRICES).set(connected.name, price) : app.config.MODEL_PRICES;
  return { ...app.config, MODEL_PRICES: prices, connected };
}

/** What is in force. It is read each time, since another process may have changed it. */
export async function loadModelSetup(app: ConnectionContext): Promise<ModelSetup> {
  const connection = await loadConnection(app);
  return connection ? setupWith(app, connection) : app.config;
}

/** The same with the console's budget, for deciding whether a model may go without a price. */
export async function withBudget(app: ConnectionContext, setup: ModelSetup): Promise<ModelSetup> {
  return { ...setup, DAILY_BUDGET_USD: (await loadSettings(app)).dailyBudgetUsd };
}
