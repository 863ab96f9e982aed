import { describe, expect, test, vi } from 'vitest';
import { answerTo, DEFECTIVE, put, rowsOf, searchFor, throughMock, useFootnote } from '../../../test/support/app.ts';
import { bagOfWords, countTokens } from '../../../test/support/mock-openai.ts';
import { ask } from '../../answer/answer.ts';
import { syncFolder } from '../ingest/sync-folder.ts';
import { waitForJob } from '../../platform/jobs/jobs.ts';
import { startWorker } from '../../runtime/worker.ts';
import { requestEmbedderChange } from './reembed.ts';

describe('changing the embedder', () => {
  const context = useFootnote(({ mock }) => throughMock(mock));
  const change = (EMBEDDING_MODEL) =>
    requestEmbedderChange({ ...context.app, config: { ...context.app.config, EMBEDDING_MODEL } });
  const stored = () =>
    rowsOf(
      context.app,
      'select distinct name, vector_dims(vector) as size, active from embeddings join embedding_models m on m.id = model_id',
    );

  async function expectWorking() {
    expect((await answerTo(context.app, DEFECTIVE, { provider: 'quote' })).answer).toContain('60 days');
    expect((await answerTo(context.app, 'Do you ship abroad?', { provider: 'quote' })).answer).toContain(
      '45 countries',
    );
    expect((await answerTo(context.app, 'What is the capital of France?', { provider: 'quote' })).status).toBe(
      'refused',
    );
  }

  /** The local embedder's vectors, padded to a size, with their cosines squeezed into a range. */
  async function imitate(size, low, high) {
    const { embedder } = await context.app.vectorIndexes.named('local:Xenova/all-MiniLM-L6-v2');
    return async (texts) =>
      (await embedder.embed(texts, 'question')).map((vector, index) => {
        const padding = Array(size - 385).fill(0);
        padding[[...texts[index]].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % padding.length, 1)] =
          Math.sqrt(1 - high);
        return [...vector.map((value) => value * Math.sqrt(high - low)), Math.sqrt(low), ...padding];
      });
  }

  test('the old index answers until the new one is whole, and takes in a document that arrives meanwhile', async () => {
    const { app, mock } = context;
    await syncFolder(app);
    await startWorker(app);
    const [highScoring, reached, release] = [
      await imitate(3072, 0.72, 1),
      Promise.withResolvers(),
      Promise.withResolvers(),
    ];
    mock.embed = async (texts) => {
      if (texts.some((text) => text.includes('TechGadgets'))) await (reached.resolve(), release.promise);
      return highScoring(texts);
    };
    const jobId = await change('openai:high');
    await reached.promise;
    await expectWorking();
    await put(app, 'late.txt', 'Our mascot is a heron.');
    expect((await app.vectorIndexes.active()).model.name).toMatch(/^local:/);

    release.resolve();
    expect(await waitForJob(app, jobId)).toMatchObject({ state: 'done' });
    expect(await stored()).toEqual([{ name: 'openai:high', size: 3072, active: true }]);
    expect((await searchFor(app, 'bird'))[0].docId).toBe('late.txt');
    expect((await app.vectorIndexes.active()).model.unrelatedCosine).toBeGreaterThan(0.7);
    await expectWorking();
  });

  test('another model of the same size, which scores everything low, is noticed and works', async () => {
    const [before, lowScoring] = [context.mock.embed, await imitate(3072, 0, 0.4)];
    context.mock.embed = (texts, model) => (model === 'low' ? lowScoring(texts) : before(texts));
    await waitForJob(context.app, await change('openai:low'));
    expect(await stored()).toEqual([{ name: 'openai:low', size: 3072, active: true }]);
    expect((await context.app.vectorIndexes.active()).model.relatedCosine).toBeLessThan(0.3);
    await expectWorking();
    expect(await change('openai:low')).toBeUndefined();
  });

  test('a vector of the wrong length is a clear error, and keywords answer meanwhile', async () => {
    context.mock.embed = async (texts) => texts.map((text) => bagOfWords(text, 192));
    await expect(put(context.app, 'new.txt', 'A new note.')).rejects.toThrow(/192 values, but its index holds 3072/);
    expect((await answerTo(context.app, DEFECTIVE, { provider: 'quote' })).answer).toContain('60 days');
  });

  test('a change that fails is visible, and leaves the index in use', async () => {
    context.mock.outage = 401;
    expect(await waitForJob(context.app, await change('openai:other'))).toMatchObject({
      state: 'failed',
      error: expect.stringContaining('key was refused'),
    });
    expect((await context.app.vectorIndexes.active()).model.name).toBe('openai:low');
  });

  test('a vector too large for any index type still works', async () => {
    context.mock.reset().embed = async (texts) => texts.map((text) => bagOfWords(text, 4096));
    await waitForJob(context.app, await change('openai:huge'));
    await vi.waitFor(async () => expect(await stored()).toEqual([{ name: 'openai:huge', size: 4096, active: true }]));
    expect((await searchFor(context.app, 'express shipping'))[0].heading).toBe('Express shipping');
  });
});

describe('an index on the former default', () => {
  const FORMER = 'local:Xenova/all-MiniLM-L6-v2';
  const context = useFootnote(() => ({ EMBEDDING_MODEL: FORMER }));

  test('answers as it is, moves to the default, and stays on a model that was once chosen', async () => {
    const { app } = context;
    const unset = { ...app, config: { ...app.config, EMBEDDING_MODEL: undefined } };
    const expectAnswerFrom = async (model) => {
      const { answer, record } = await ask(unset, { question: 'How much is gift wrapping?' });
      expect([answer.answer, record.embeddingModel]).toEqual(['Gift wrapping costs $3.', model]);
    };
    await put(app, 'fees.txt', 'Gift wrapping costs $3.');
    const jobId = await requestEmbedderChange(unset);
    await expectAnswerFrom(FORMER);
    await startWorker(app);
    await waitForJob(app, jobId);
    await put(app, 'hours.txt', 'We open at nine.');
    await expectAnswerFrom('local:sentence-transformers/all-mpnet-base-v2');

    await waitForJob(app, await requestEmbedderChange(app));
    expect(await requestEmbedderChange(unset)).toBeUndefined();
  });
});

describe("within OpenAI's limits", () => {
  const context = useFootnote(({ mock }) => {
    mock.embed = async (texts) => texts.map((text) => bagOfWords(text, 8));
    return { ...throughMock(mock), EMBEDDING_MODEL: 'openai:text-embedding-3-small' };
  });

  test.each([
    ['English', (n) => `Clause ${n} says that every parcel is insured against loss. `, 26_000],
    ['Chinese', (n) => `第${n}条规定所有包裹在运输途中丢失均可获得全额赔偿。`, 11_000],
  ])('500,000 tokens of %s', async (language, sentence, count) => {
    const text = Array.from({ length: count }, (_, n) => sentence(n)).join('');
    expect(countTokens(text)).toBeGreaterThan(500_000);
    const { chunkCount, embedded } = await put(context.app, `${language}.txt`, text);
    expect([embedded, context.mock.refusals]).toEqual([chunkCount, []]);
  });
});
