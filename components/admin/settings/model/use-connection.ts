import type { ConnectionInput, ModelStatus } from '@/lib/models/index.ts';
import type { ProviderName } from '@/lib/platform/index.ts';
import { api } from '../../api.ts';
import { isSame, useDraft } from '../draft.ts';
import { inPlainWords } from '../plain-words.ts';

export const MODEL_PATH = '/api/settings/model';

/** A connection as its controls show it. */
export interface Typed extends Record<'address' | 'key' | 'model' | 'inputPrice' | 'outputPrice', string> {
  provider: ProviderName | '';
  ownServer: boolean;
}

export const BLANK: Typed = {
  provider: '',
  address: '',
  key: '',
  ownServer: false,
  model: '',
  inputPrice: '',
  outputPrice: '',
};

export interface EditedConnection {
  typed: Typed;
  saved: Typed;
  change(changes: Partial<Typed>): void;
  /** Posts what is typed, to a route that saves nothing. */
  send<Reply>(path: string, more?: object): ReturnType<typeof api<Reply>>;
  /** Why it can be neither tested nor saved yet. */
  problem?: string;
}

function typedOf({ connection }: ModelStatus): Typed {
  if (!connection) return BLANK;
  const { provider, address = '', ownServer, model, price } = connection;
  const [inputPrice, outputPrice] = [String(price?.input ?? ''), String(price?.output ?? '')];
  return { provider, address, key: '', ownServer, model, inputPrice, outputPrice };
}

function inputOf({ provider, address, key, ownServer, model, inputPrice, outputPrice }: Typed): ConnectionInput {
  return {
    provider: provider as ProviderName,
    address: address.trim() || undefined,
    key: key.trim() || undefined,
    ownServer,
    model,
    price: inputPrice.trim() ? { input: Number(inputPrice), output: Number(outputPrice) } : undefined,
  };
}

function problemOf({ provider, model, inputPrice, outputPrice }: Typed): string | undefined {
  if (!provider) return 'Choose a provider.';
  if (!model.trim()) return 'Choose a model.';
  const prices = [inputPrice.trim(), outputPrice.trim()];
  const isPriced = prices.every((price) => /^\d{0,5}\.?\d{1,5}$/.test(price) && Number(price) <= 100_000);
  return isPriced || !prices.some(Boolean) ? undefined : 'Give both prices as numbers, such as 0.50, or neither.';
}

/** The chat model as one edit of the page's `SettingsForm`. */
export function useConnection(status: ModelStatus, onSaved: () => Promise<unknown>): EditedConnection {
  const { settings, edits, put, formId } = useDraft();
  const saved = typedOf(status);
  const typed = (edits.connection?.typed as Typed | undefined) ?? saved;
  return {
    typed,
    saved,
    problem: problemOf(typed),
    change(changes) {
      const next = { ...typed, ...changes };
      const edit = {
        typed: next,
        problem: problemOf(next),
        save: () => api('PUT', MODEL_PATH, inputOf(next)).then(onSaved),
        // A new budget needs the price to be there. A model without one needs the old budget to be gone.
        savesFirst: Boolean(next.inputPrice) || settings.dailyBudgetUsd === undefined,
      };
      put('connection', isSame(next, saved) ? undefined : edit);
    },
    send: (path, more) =>
      api<never>('POST', `${MODEL_PATH}/${path}`, { ...inputOf(typed), ...more }).catch((error) =>
        Promise.reject(inPlainWords(formId, error)),
      ),
  };
}
