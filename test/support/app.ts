import { afterAll, beforeAll } from 'vitest';
import { ask } from '../../lib/answer/answer.ts';
import { findPassages } from '../../lib/answer/passages/find-passages.ts';
import { openFootnote } from '../../lib/runtime/open.ts';
import { ingestDocument } from '../../lib/knowledge/ingest/ingest.ts';
import { createChatModels } from '../../lib/models/chat-models.ts';
import { parseFilter } from '../../lib/knowledge/search/filter.ts';
import { MOCK_KEY, startMockOpenAi } from './mock-openai.ts';
import { newPlace } from './place.ts';
import { sharedModels } from './shared-models.ts';
import { parseConfig } from '../../lib/runtime/parse-config.ts';

export const FALLBACK = "I don't have that information. For further help, contact support@techgadgets.com.";
export const DEFECTIVE = 'How long is the return window for defective electronics?';

export const openAt = (place, settings = {}) =>
  openFootnote(parseConfig({ LOG_LEVEL: 'silent', ...place.settings, ...settings }), undefined, sharedModels);

/** No answer is reused, because tests change the mock's mind between one asking and the next. */
export const throughMock = (mock) => ({ OPENAI_API_KEY: MOCK_KEY, OPENAI_BASE_URL: mock.url, ANSWER_CACHE_HOURS: '0' });

/** Footnote on a real database and real local models, with a mock provider, for a file or a `describe`. */
export function useFootnote(settingsFor = () => ({})) {
  const context = {};
  beforeAll(async () => {
    context.mock = await startMockOpenAi();
    context.place = await newPlace();
    context.app = await openAt(context.place, await settingsFor(context));
  });
  afterAll(async () => {
    await context.app?.close();
    context.mock.close();
    await context.place.remove();
  });
  return context;
}

/** The same database and local models under other settings. */
export function withSettings(app, settings) {
  const config = parseConfig(settings);
  return { ...app, config, chatModels: createChatModels({ ...app, config }) };
}

export const put = (app, source, text, options = {}) =>
  ingestDocument(app, { source, origin: 'upload', bytes: Buffer.from(text), ...options });

export const answerTo = async (app, question, options = {}) => (await ask(app, { question, ...options })).answer;

export function searchFor(app, query, { filter, audience = 'customer', ...options } = {}) {
  const scope = { asOf: app.now(), audience, filter: filter && parseFilter(filter) };
  return findPassages(app, { query, history: [], topK: 5, rerank: true, scope, ...options });
}

export const rowsOf = async (app, query) => (await app.db.execute(query)).rows;
