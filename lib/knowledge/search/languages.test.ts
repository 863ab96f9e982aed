import { beforeAll, expect, test } from 'vitest';
import { answerTo, FALLBACK, put, useFootnote } from '../../../test/support/app.ts';
import { waitForJob } from '../../platform/jobs/jobs.ts';
import { changeSettings } from '../../platform/settings/settings.ts';
import { startWorker } from '../../runtime/worker.ts';
import { languageState } from './languages.ts';
import { requestEmbedderChange } from './reembed.ts';
import { DEFAULT_EMBEDDER } from './vector-indexes.ts';

const context = useFootnote();
const activeModel = async () => (await context.app.vectorIndexes.active()).model.name;
const WARRANTY = 'Wie lange gilt die Garantie auf Fahrräder?';

beforeAll(async () => {
  await startWorker(context.app);
  await put(context.app, 'returns.md', '# Returns\n\nYou can return an order within 30 days of delivery.');
  await put(context.app, 'warranty.md', '# Warranty\n\nBicycles have a warranty of 2 years from the day of purchase.');
});

test('an English install never asks for the multilingual models, whatever customers write', async () => {
  const app = { ...context.app, multilingual: () => Promise.reject(new Error('They were asked for.')) };
  expect(await requestEmbedderChange(app)).toBeUndefined();
  expect(await answerTo(app, WARRANTY)).toMatchObject({ status: 'refused', answer: FALLBACK, language: 'de' });
});

test('listing a language changes the models, and a question in it is answered from English documents', async () => {
  const { app } = context;
  await changeSettings(app, { languages: ['de'], translations: { de: { fallbackMessage: 'Das weiß ich nicht.' } } });
  expect((await waitForJob(app, await requestEmbedderChange(app))).state).toBe('done');
  expect(await activeModel()).toContain('multilingual');
  expect(await answerTo(app, WARRANTY)).toMatchObject({
    answer: expect.stringContaining('2 years'),
    language: 'de',
    sources: [{ language: 'en' }],
  });
  expect((await answerTo(app, 'Wer hat die letzte Wahl in Brasilien gewonnen?')).answer).toBe('Das weiß ich nicht.');
  expect((await answerTo(app, '¿Quién ganó las últimas elecciones de Brasil?')).answer).toBe(FALLBACK);
});

test('a page in the customer’s language goes before its translation', async () => {
  const { app } = context;
  await put(
    app,
    'rueckgabe.md',
    '# Rückgabe\n\nSie können eine Bestellung innerhalb von 30 Tagen nach der Lieferung zurückgeben.',
  );
  const cited = async (question) => (await answerTo(app, question)).sources.map(({ source }) => source);
  expect(await cited('Wie lange kann ich eine Bestellung zurückgeben?')).toEqual(['rueckgabe.md']);
  expect(await cited('How long do I have to return an order?')).toEqual(['returns.md']);
  expect(await cited(WARRANTY)).toEqual(['warranty.md']);
});

test('an unclear message keeps the conversation’s language, and then the request’s', async () => {
  const { app } = context;
  const { conversationId } = await answerTo(app, WARRANTY, { language: 'fr' });
  expect((await answerTo(app, 'E41?', { conversationId, language: 'fr' })).language).toBe('de');
  expect((await answerTo(app, 'E41?', { language: 'fr-CA' })).language).toBe('fr-CA');
});

test('a model that staff chose is kept, also once the setting is gone', async () => {
  const { app } = context;
  const choosing = { ...app, config: { ...app.config, EMBEDDING_MODEL: DEFAULT_EMBEDDER } };
  await waitForJob(app, await requestEmbedderChange(choosing));
  expect(await requestEmbedderChange(app)).toBeUndefined();
  expect([await activeModel(), (await languageState(app)).multilingual]).toEqual([DEFAULT_EMBEDDER, true]);
});
