import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { isFootnoteError } from '../../common/errors.ts';
import { decodeText } from './decode.ts';

const TEXTS: [string, string[]][] = [
  [
    'windows-1252',
    [
      'Café',
      '£5',
      '15,50 €',
      'It’s free',
      'Größe',
      '¿Qué año?',
      'Não há devolução',
      'Blåbær på øya',
      '20°C',
      'À bientôt',
      'Acme® – “new”',
    ],
  ],
  ['macintosh', ['Les délais de livraison à Genève sont allongés']],
  ['cp850', ['Rückgabe für Möbel ist möglich']],
  ['windows-1250', ['Łódź, zażółć gęślą', 'Vrácení zboží do třiceti dnů']],
  ['windows-1254', ['İade süresi otuz gündür, değişim yapılır']],
  ['windows-1251', ['Цена', 'Возврат в течение 30 дней']],
  ['koi8-r', ['Возврат в течение 30 дней']],
  ['windows-1253', ['Επιστροφές εντός 30 ημερών']],
  ['windows-1255', ['החזרות תוך שלושים יום']],
  ['windows-1256', ['الإرجاع خلال ثلاثين يوما']],
  ['windows-874', ['คืนสินค้าภายในสามสิบวัน']],
  ['gbk', ['名称,价格\n杯子,12', '退货政策', '你好', '张三,北京']],
  ['big5', ['名稱,價格\n杯子,12', '退貨政策']],
  ['shift_jis', ['名前,年齢', 'こんにちは', '送料無料']],
  ['euc-jp', ['返品は三十日以内です']],
  ['euc-kr', ['반품은 30일 이내에 가능합니다', '이름,가격']],
  ['utf-16le', ['Hi', 'Возврат', '退货政策\n三十天内可以退货', '名前,年齢']],
  ['utf-16be', ['Hi', 'Возврат', '退货政策\n三十天内可以退货']],
];

describe('decodeText', () => {
  it.each(TEXTS.flatMap(([encoding, texts]) => texts.map((text) => [encoding, text])))(
    'reads unmarked %s: %s',
    (encoding, text) => {
      expect(decodeText(iconv.encode(text, encoding)).text).toBe(text);
    },
  );

  it('reads any text that has a byte-order mark', () => {
    const encodings = fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be');
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme' }), encodings, (text, encoding) => {
        fc.pre(!/[\ufffd\u2028\u2029]/.test(text));
        expect(decodeText(iconv.encode(text, encoding, { addBOM: true }))).toEqual({ text, warnings: [] });
      }),
    );
  });

  it('reads UTF-8 with some Windows-1252 pasted in', () => {
    const bytes = Buffer.concat([Buffer.from('It’s a café. '), iconv.encode('Crème', 'windows-1252')]);
    expect(decodeText(bytes).text).toBe('It’s a café. Crème');
  });

  it('warns of a guess, and trusts a declaration unless the bytes are UTF-8', () => {
    expect(decodeText(iconv.encode('Café', 'latin1')).warnings).toEqual([expect.stringContaining('windows-1252')]);
    expect(decodeText(iconv.encode('č', 'iso-8859-2'), ['nonsense', 'latin2'])).toEqual({ text: 'č', warnings: [] });
    expect(decodeText(Buffer.from('č'), ['latin2']).text).toBe('č');
  });

  it('gives text or a reason for any bytes', () => {
    fc.assert(
      fc.property(fc.uint8Array(), (bytes) => {
        try {
          decodeText(bytes);
        } catch (error) {
          expect(isFootnoteError(error) && error.message).toContain('Save it as UTF-8');
        }
      }),
    );
  });
});
