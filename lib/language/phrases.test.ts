import { expect, test } from 'vitest';
import { openingOf, phraseLanguage, wantsPerson, yesOrNo } from './phrases.ts';

test.each([
  ['es', '¡Hola! ¿Qué tal?', 'Vale, muchas gracias', 'Adios', 'Sí, por favor', 'No, gracias', 'Pásame con un agente'],
  ['de', 'Guten Tag', 'Danke schön!', 'Tschüss', 'Ja, bitte', 'Nein danke', 'Kann ich mit einem Menschen reden?'],
  ['fr', 'Bonjour !', 'ok merci beaucoup', 'Au revoir', 'Oui', 'Non merci', 'Je veux parler à quelqu’un'],
  ['pt', 'Olá, bom dia', 'Muito obrigada!', 'Tchau', 'Sim', 'Não', 'Quero falar com um atendente'],
  ['it', 'Buongiorno', 'Grazie mille', 'Arrivederci', 'Sì, confermo', 'Annulla', 'Vorrei parlare con un operatore'],
  ['nl', 'Goedemiddag', 'Dank je wel', 'Tot ziens', 'Ja graag', 'Nee', 'Ik wil een medewerker spreken'],
  [
    'ja',
    'こんにちは！',
    'ありがとうございました。',
    'さようなら',
    'はい、お願いします',
    'いいえ',
    '担当者と話したいです',
  ],
  ['zh', '你好', '好的，谢谢！', '再见', '是的', '不用了，谢谢', '请帮我转人工客服'],
  ['ar', 'السلام عليكم', 'شكرًا جزيلًا', 'مع السلامة', 'نعم', 'لا، شكرا', 'أريد التحدث مع موظف'],
])('set phrases in %s', (language, greeting, thanks, goodbye, yes, no, person) => {
  for (const [kind, message] of Object.entries({ greeting, thanks, goodbye }))
    expect(openingOf(message)).toEqual({ kinds: expect.arrayContaining([kind]), rest: '', language });
  expect([yes, no, person].map(yesOrNo)).toEqual(['yes', 'no', undefined]);
  expect(phraseLanguage(person)).toBe(language);
});

test.each([
  ['Hola, ¿cuánto cuesta el envío?', '¿cuánto cuesta el envío?'],
  ['bonjour où est ma commande', 'où est ma commande'],
  ['你好，运费是多少？', '运费是多少？'],
  ['مَرْحَبًا، كم السعر؟', 'كم السعر؟'],
  ['Gracias a un cupón pagué menos', 'Gracias a un cupón pagué menos'],
  ['Super glue in stock?', 'Super glue in stock?'],
  ['好评返现怎么领', '好评返现怎么领'],
  ['Dag van levering wijzigen', 'Dag van levering wijzigen'],
])('"%s" still asks "%s"', (message, rest) => expect(openingOf(message).rest).toBe(rest));

test('a phrase that two languages share is taken in the expected one', () => {
  expect(['nl-BE', 'de'].map((expected) => openingOf('Hallo', expected).language)).toEqual(['nl', 'de']);
});

test.each(['Ja, aber die andere Bestellung', 'Si no llega, ¿qué hago?', '是不是免费', 'はい、でも別の注文です'])(
  '"%s" confirms nothing',
  (message) => expect(yesOrNo(message)).toBeUndefined(),
);

test.each([
  'Kann eine andere Person mein Paket abholen?',
  'Muss ich mit einem Mitarbeiter sprechen, um zu kündigen?',
  'Wie verbinde ich mich mit dem WLAN?',
  '¿Puede otra persona recoger mi pedido?',
  'Je ne veux pas parler à un conseiller',
  'Posso transferir o plano para uma pessoa da família?',
  'Kan iemand anders mijn pakket ophalen?',
  '別の人に代わって受け取れますか',
  '人工客服的工作时间是几点？',
  '维修的人工费是多少',
  'هل يمكن لشخص آخر استلام الطلب؟',
])('"%s" asks for no person', (message) => expect(wantsPerson(message)).toBe(false));
