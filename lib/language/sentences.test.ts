import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sentenceRanges, splitSentences } from './sentences.ts';

test.each([
  [['It costs $4.99.', 'Track it at shop.example/track.', 'Done!']],
  [['Call from 8 a.m. to 5 p.m. Mountain Time.', 'We close at 4 p.m.', 'The line is free.']],
  [['Ask Dr. Lee, e.g. About form No. 5.', 'No.', 'It is "final."', 'Why?']],
  [['We follow the EU-U.S. Data Privacy Framework.', 'Ask us for a copy.']],
  [['三十天内可以退货。', '运费是多少？']],
  [['I am 16.', 'Can I join?']],
  [['Zubehör, z. B. Helme bzw. Schlösser, kostet 5 € zzgl. Versand.', 'Es kommt am 3. März 2026.', 'Danke.']],
  [['Nehmen Sie Größe M.', 'Die Nr. 5 gilt ab 1. Mai, d. h. Montag.', '„Das geht.“', 'Gut.']],
  [['Escriba al Sr. García, p. ej. por correo.', '¿Cuánto cuesta?', 'Vea la pág. 4.']],
  [['Voyez Mme. Roy, p. ex. lundi.', 'Elle dit : « Oui. »', 'Livré en 24 h.', 'Le prix baisse.']],
  [['Neem bijv. Amsterdam.', 'Dat kan.']],
  [['كم السعر؟', 'السعر ٥ دولارات.', 'شكرا']],
])('splits %j', (sentences) => {
  expect(splitSentences(sentences.join(' '))).toEqual(sentences);
});

test.each([[['「返品できます。」と表示されます。', '送料は無料です!', '本当ですか？']], [['كم السعر؟', 'ومتى يصل؟']]])(
  'splits %j, which has no spaces',
  (sentences) => {
    expect(splitSentences(sentences.join(''))).toEqual(sentences);
  },
);

test("a language that is given keeps out the others' abbreviations", () => {
  expect(['en', 'es'].map((language) => sentenceRanges('Ask John Sr. He knows.', language).length)).toEqual([2, 1]);
});

test('keeps every character that is not white space', () => {
  const piece = fc.oneof(
    fc.constantFrom('. ', '? ', 'Mr. ', '1. ', '。', '\n', '") '),
    fc.string({ unit: 'grapheme' }),
  );
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const text = pieces.join('');
      expect(splitSentences(text).join('').replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
    }),
  );
});
