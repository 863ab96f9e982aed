import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs, soup } from '../../../test/support/fuzz.ts';
import { claimedValues } from '../english/values.ts';
import { gloss } from './gloss.ts';

test.each([
  ['de', 'Es kostet 1.299,00 € oder 1.299 Euro, nicht 1,299 kg.', '€1,299, €1,299, 1.299 kg'],
  ['de', 'in 14 Tagen, 14 Wochen oder zwei bis drei Werktagen', '14 days, 14 weeks, 2-3 business days'],
  ['de', 'eine einundzwanzigtägige Frist, ein Jahr, eine halbe Stunde', '21 days, 1 year, 30 minutes'],
  ['de', 'am 3. März 2026 oder 04.05.2027', 'March 3, 2026, May 4, 2027'],
  ['de', 'montags von 9 bis 18 Uhr, für $1,299, sonst 20,- €', 'Monday, 9 am, 6 pm, $1299, €20'],
  ['de', 'BT-540 unter https://shop.example/drei?a=1,299', 'BT-540 https://shop.example/drei?a=1,299'],
  ['fr', '1\u202f299,00 € ou 1 299 euros, 6 mois, 6 $', '€1299, €1299, 6 months, $6'],
  ['fr', 'quatre-vingt-dix jours, vingt pour cent, un vélo neuf', '90 days, 20%'],
  ['fr', 'le 1er mars à 14h30', 'March 1, 2:30 pm'],
  ['es', 'treinta y un días, entre dos y tres semanas, ten en cuenta', '31 days, 2-3 weeks'],
  ['es', 'el 3 de marzo de 2026 a las 9 de la noche, 6 dólares', 'March 3, 2026, 9 pm, $6'],
  ['pt', 'cinco dias úteis, US$ 4,99, 2 mil euros', '5 business days, $4.99, €2000'],
  ['it', "ventotto giorni, un'ora, se sei socio", '28 days, 1 hour'],
  ['nl', 'vierentwintig maanden, € 4,99, ten minste', '2 years, €4.99'],
  ['ja', '１４日間、三十日以内、1万2000円、6か月、十分な一部', '14 days, 30 days, ¥12000, 6 months'],
  ['ja', '2026年3月3日の午後3時半、月曜日、5営業日', 'March 3, 2026, 3:30 pm, Monday, 5 business days'],
  ['zh', '三十天内，两周，1万元，百分之十五，一般', '30 days, 2 weeks, ¥10000, 15%'],
  ['zh', '周一至周五，3到5个工作日', 'Monday, Friday, 3-5 business days'],
  ['ar', 'خلال ١٤ يومًا، أو أسبوعين، بسعر ٦٫٥ دولار', '14 days, 14 days, $6.50'],
  ['ar', 'خمسة وأربعين يوما، أربعة عشر شهرا', '45 days, 14 months'],
  ['pl', '14 dni, 1 299,00 €', '14 days, €1299'],
  ['ko', '14일 이내', '14 days'],
])('in %s, "%s" has the values of "%s"', (language, text, english) => {
  expect(claimedValues(gloss(text, language)).sort()).toEqual(claimedValues(english).sort());
});

test.each(['de', 'fr', 'es', 'pt', 'nl', 'ja', 'ar-EG', 'de-CH', 'es-MX', 'ru', 'hi'])(
  'an amount is read back as %s writes it',
  (language) => {
    const format = new Intl.NumberFormat(language, { style: 'unit', unit: 'kilogram', unitDisplay: 'long' });
    fc.assert(
      fc.property(fc.integer({ min: 300, max: 99_999_999 }), (cents) => {
        expect(claimedValues(gloss(format.format(cents / 100), language))).toEqual([`kg:${cents / 100}`]);
      }),
      runs(40),
    );
  },
);

test('any text has a gloss, without a hole in it', () => {
  const pieces = [
    '1',
    '.',
    ',',
    ' ',
    '-',
    '€',
    'und',
    'zwei',
    'Tage',
    'März',
    '万',
    '十',
    '月',
    '時',
    '٣',
    'يومين',
    'h',
  ];
  fc.assert(
    fc.property(soup(pieces), fc.constantFrom('de', 'fr', 'ja', 'ar', 'zz'), (text, language) => {
      expect(gloss(text, language)).not.toMatch(/undefined|NaN/);
    }),
    runs(300),
  );
});
