import { beforeAll, expect, test } from 'vitest';
import { loadDictionary } from './english/dictionary.ts';
import { detectLanguage, documentLanguage, languageOf, languageTag, splitWords, termsIn } from './index.ts';

let dictionary;
beforeAll(async () => void (dictionary = await loadDictionary()));

test.each([
  ['Wie lange dauert der Versand?', 'de'],
  ['¿Cuánto cuesta el envío urgente?', 'es'],
  ['Puis-je annuler ma commande ?', 'fr'],
  ['iPhone 15 Pro 可以退货吗？', 'zh'],
  ['注文をキャンセルできますか', 'ja'],
  ['كم تكلفة الشحن؟', 'ar'],
  ['cancel order status', 'en'],
  ['ok', undefined],
  ['BT-540 jo@example.com 12345', undefined],
])('the message %s is %s', async (text, language) =>
  expect(await detectLanguage(text, { dictionary, expected: ['en'] })).toBe(language),
);

test('a given tag stands while the text does not contradict it, and keeps its country', async () => {
  const asked = ['E41?', 'Quanto tempo demora a entrega da minha encomenda?', 'How long does the delivery take?'];
  expect(await Promise.all(asked.map((text) => languageOf(text, [null, 'pt-BR'])))).toEqual(['pt-BR', 'pt-BR', 'en']);
});

test('a document is in another language only if it has prose in it', async () => {
  const german = 'Sie können einen Artikel innerhalb von 30 Tagen zurückgeben, wenn er nicht benutzt ist.';
  expect(await documentLanguage(german, 'en')).toBe('de');
  expect(await documentLanguage(german, 'de_at')).toBe('de-AT');
  expect(
    await documentLanguage('Pinarello Bianchi Colnago Campagnolo Cinelli Vittoria Castelli Fizik'),
  ).toBeUndefined();
});

test('what is no language tag is ignored', () =>
  expect(['PT-br', 'spanish', '', '<b>', 'und'].map(languageTag)).toEqual(['pt-BR', ...Array(4).fill(undefined)]));

test.each([
  ['de', 'die Rückgaben', 'eine Rückgabe'],
  ['es', 'las devoluciones', 'la devolución'],
  ['fr', 'les livraisons', 'la livraison'],
  ['it', 'le spedizioni', 'la spedizione'],
  ['ar', 'المدارس', 'مدارس'],
  ['ja', '１４日', '14日'],
])('in %s, %s and %s have the same terms', (language, one, other) => {
  expect(termsIn(language, one)).toEqual(termsIn(language, other));
  expect(termsIn(language, one)).not.toEqual([]);
});

test('words are found where there are no spaces', () =>
  expect(splitWords('我的订单 is late')).toEqual(expect.arrayContaining(['订单', 'is', 'late'])));
