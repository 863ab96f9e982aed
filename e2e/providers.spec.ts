import { expect } from '@playwright/test';
import { AS_STAFF, askJson, DEFECTIVE, getAsStaff, post, test } from './fixtures.ts';

const chat = (server, choice) => post(`${server}/api/chat`, { message: DEFECTIVE, ...choice }, AS_STAFF);

test('a key holder lists the models, picks one, and is told who really answered', async ({ writing, mock }) => {
  expect((await getAsStaff(`${writing}/api/providers`)).providers).toEqual([
    { name: 'openai', defaultModel: 'gpt-6-luna' },
    { name: 'quote', defaultModel: 'quote' },
  ]);
  expect(await getAsStaff(`${writing}/api/providers/openai/models`)).toEqual({
    provider: 'openai',
    models: ['gpt-6-luna', 'gpt-6-sol'],
    defaultModel: 'gpt-6-luna',
  });

  const choice = { provider: 'openai', model: 'gpt-6-sol' };
  const { answer } = await askJson(writing, DEFECTIVE, choice);
  expect(await (await chat(writing, choice)).json()).toMatchObject({ response: answer, ...choice });

  const quoted = { response: expect.stringContaining('60 days'), provider: 'quote', model: 'quote' };
  expect(await (await chat(writing, { provider: 'quote' })).json()).toMatchObject(quoted);
  mock.outage = 503;
  expect(await (await chat(writing, choice)).json()).toMatchObject(quoted);
});

test('a provider that is not set up is refused', async ({ writing }) => {
  const listing = await fetch(`${writing}/api/providers/google/models`, { headers: AS_STAFF });
  const asking = await chat(writing, { provider: 'google' });
  expect([listing.status, asking.status]).toEqual([404, 400]);
  expect((await asking.json()).error).toContain('Use openai or quote');
});
