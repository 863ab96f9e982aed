import { listSealedSecrets } from '../../../db/queries/doctor.ts';
import type { Database } from '../../../db/types.ts';
import { endpointOfConnection, loadConnection } from '../../models/connection.ts';
import { type Endpoint, endpointsOf, keyHeaders, PROVIDERS } from '../../models/providers.ts';
import type { Config } from '../../platform/config/config.ts';
import { readKeptSecret } from '../../platform/config/kept-secret.ts';
import { createVault } from '../../platform/config/vault.ts';
import { opensWith } from '../database/secrets.ts';
import { type Checks, failure, ok, skipped, someOf, type Verdict, warning } from './check-result.ts';

const TIMEOUT_MS = 10_000;

const secretKeyOf = async (config: Config): Promise<string | undefined> =>
  config.SECRET_KEY ?? readKeptSecret(config.DATA_DIR, 'secret-key');

/** Where the chat model that was connected in the console is reached, if there is one. */
export async function connectedEndpoint(config: Config, db: Database): Promise<Endpoint | undefined> {
  const connection = await loadConnection({ db });
  return (
    connection && endpointOfConnection({ config, vault: createVault((await secretKeyOf(config)) ?? '') }, connection)
  );
}

export function providerChecks(config: Config, connected?: Endpoint): Checks {
  const endpoints = [...(connected ? [connected] : []), ...endpointsOf(config)];
  if (endpoints.length === 0) return { providers: async () => skipped('None is set up, so answers are quoted.') };
  const nameOf = (endpoint: Endpoint): string => (endpoint === connected ? 'chat model' : endpoint.provider);
  return Object.fromEntries(endpoints.map((endpoint) => [nameOf(endpoint), () => checkProvider(endpoint)]));
}

/** Listing models is free. Neither the reply nor an error is shown, because both can repeat the key. */
async function checkProvider(endpoint: Endpoint): Promise<Verdict> {
  const { host } = new URL(endpoint.baseUrl);
  const settings = endpoint.connectionId ? 'the chat model in the console' : PROVIDERS[endpoint.provider].needs;
  const response = await (endpoint.fetch ?? fetch)(`${endpoint.baseUrl}/models`, {
    headers: keyHeaders(endpoint),
    // A redirect could carry the key to another host.
    redirect: 'manual',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => undefined);
  await response?.body?.cancel();
  if (!response) return failure(`${host} does not answer. Check the network, and ${settings}.`);
  const { status } = response;
  if (response.ok) return ok(endpoint.apiKey ? `${host} accepts the key.` : `${host} answers.`);
  // Google answers a wrong key with 400.
  if (status === 401 || status === 400) return failure(`${host} refuses the key. Correct it, or unset ${settings}.`);
  if (status === 403) return warning(`${host} does not let this key list models. Check that it may still use them.`);
  if (status === 429 || status >= 500) return warning(`${host} is busy or down (${status}). Try again later.`);
  return failure(`${host} has no list of models at that address (${status}). Check ${settings}.`);
}

export async function checkSecretKey(config: Config, db: Database): Promise<Verdict> {
  const stored = await listSealedSecrets(db);
  if (stored.length === 0) return ok('No secret is stored.');
  const key = await secretKeyOf(config);
  const shut = stored.filter(({ sealed }) => !key || !opensWith(key, sealed)).map(({ place }) => place);
  if (shut.length === 0) return ok(`It opens every stored secret (${stored.length}).`);
  return failure(
    `It does not open the secret of ${someOf(shut)}. Set SECRET_KEY to the key that stored it, or enter it again.`,
  );
}
