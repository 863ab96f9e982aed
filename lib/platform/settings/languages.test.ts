import { expect, test } from 'vitest';
import { changesSchema } from './fields.ts';
import { inLanguage, tidyLanguages, tidyTranslations } from './languages.ts';

const settings = {
  greeting: 'Hello',
  fallbackMessage: 'Not known.',
  suggestedQuestions: ['Returns?'],
  translations: tidyTranslations({
    pt: { greeting: 'Olá', fallbackMessage: 'Não sei.\r\nEscreva.', suggestedQuestions: [] },
    'PT-br': { greeting: 'Oi' },
    'es-MX': { fallbackMessage: 'No lo sé.' },
  }),
};

test.each([
  ['pt', 'Olá', 'Não sei.\nEscreva.'],
  ['pt-br', 'Oi', 'Não sei.\nEscreva.'],
  ['pt-PT', 'Olá', 'Não sei.\nEscreva.'],
  ['es', 'Hello', 'No lo sé.'],
  ['es-ES', 'Hello', 'Not known.'],
  ['de', 'Hello', 'Not known.'],
  ['constructor', 'Hello', 'Not known.'],
  [undefined, 'Hello', 'Not known.'],
])('lays what staff wrote for %s over the settings', (tag, greeting, fallbackMessage) => {
  expect(inLanguage(settings, tag)).toMatchObject({ greeting, fallbackMessage, suggestedQuestions: ['Returns?'] });
});

test('keeps each language once, in its usual spelling, and refuses what is not one', () => {
  expect(tidyLanguages(['PT-br', 'pt-BR', 'iw'])).toEqual(['pt-BR', 'he']);
  for (const wrong of [{ languages: ['spanish'] }, { languages: ['es ES'] }, { translations: { und: {} } }])
    expect(changesSchema.safeParse(wrong).error?.issues[0]?.message).toBe('must be a language tag such as es or pt-BR');
});
