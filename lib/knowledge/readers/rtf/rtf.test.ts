import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seenAndHidden } from '../office/testing.ts';

const raw = String.raw;
const rtf = (body: string): string => raw`{\rtf1\ansi${body.replaceAll('¬', '\\u')}}`;
const seen = async (body: string): Promise<string[]> => (await seenAndHidden(rtf(body))).seen;

describe('RTF', () => {
  it.each([
    [raw` Caf\'e9 \'805 \{a\}\~b\rquote s`, 'Café €5 {a}\u00a0b’s'],
    [raw`\ansicpg1251 \'c4\'e0`, 'Да'],
    [raw`{\fonttbl\f0\fcharset0 Arial;\f1\fcharset128 Gothic;}\f1\'83e\'83X\f0\'e9`, 'テスé'],
    [raw` ¬8364?5 {¬c2¬26085\'93\'fa}{¬c0¬26412 }¬-10179?¬-8704?`, '€5 日本😀'],
    [raw`{\fonttbl{\f1\fcharset2 Wingdings;}}Gift {\f1\'fc} $30{\super 1}`, 'Gift ✓ $30¹'],
    [raw` A{\pict\bin4 }}{\}B{\*\unknown C}{\header D}{\footerf E}{\info{\title F}}`, 'AB'],
    [
      raw` {\field{\*\fldinst{HYPERLINK "https://shop.example/a"}}{\fldrslt Click here}}.`,
      'Click here (https://shop.example/a).',
    ],
    [raw` In {\deleted 30\par }{\revised 14} days.`, 'In 14 days.'],
  ])('reads the characters of %s', async (body, text) => {
    expect(await seen(body)).toEqual([text]);
  });

  it('finds headings, lists and notes as Word, WordPad and TextEdit write them', async () => {
    const body = raw`{\stylesheet{Normal;}{\s1\b heading 1;}{\*\cs2 Link;}}
\pard\s1 Returns\par\pard\outlinelevel1 Steps\par
{\listtext\pard\plain 1.\tab}\pard\ls1 Pack it.{\super\chftn{\footnote\pard\plain\chftn  Use the box.}}\par
\pard{\pntext\'b7\tab}{\*\pn\pnlvlblt{\pntxtb\'b7}}Keep the slip.\par
\pard\ls2{\listtext ¬c0¬8226 }Wait.${'\\\n'}\pard\b Refunds\b0${'\\\n'}Paid at once.`;
    expect(await seen(body)).toEqual([
      '# Returns',
      '# Steps',
      '1. Pack it.',
      'Note: Use the box.',
      '- Keep the slip.',
      '- Wait.',
      '# Refunds',
      'Paid at once.',
    ]);
  });

  it('lays out merged and nested tables', async () => {
    const nested = raw`\itap2 Gift\nestcell 2 kg\nestcell{\*\nesttableprops\trowd\cellx9\cellx99\nestrow}{\nonesttables\par}\pard\intbl`;
    const body = raw`\trowd\clvmgf\cellx1000\cellx3000\pard\intbl Zone\cell Fee\cell\row
\pard\intbl\cell Small\cell Large\cell\trowd\clvmrg\cellx1000\cellx2000\cellx3000\row
\trowd\cellx1000\clmgf\cellx2000\clmrg\cellx3000\pard\intbl EU\cell Free\cell\cell\row
\trowd\cellx1000\cellx2000\cellx3000\pard\intbl US\cell $5\cell${nested}\cell\row\pard After.`;
    expect(await seen(body)).toEqual([
      '| Zone | Fee Small | Fee Large |',
      '| EU | Free | Free |',
      '| US | $5 | Gift: 2 kg |',
      'After.',
    ]);
  });

  it('leaves out what is hidden, struck, white on white or a comment', async () => {
    const body = raw`{\colortbl;\red255\green255\blue255;\red0\green0\blue90;}Pay {\strike $9 }$7.\v  Or less.\v0{\*\atnid A}\chatn{\*\annotation Check.}\par
{\cf1 White.}\par{\shp{\*\shpinst{\sp{\sn fHidden}{\sv 1}}{\shptxt Boxed.}}{\shprslt Boxed.}}\par
\trowd\clcbpat2\cellx900\intbl{\cf1 On navy.}\cell\row`;
    expect(await seenAndHidden(rtf(body))).toEqual({
      seen: ['Pay $7.', 'On navy.'],
      hidden: ['struck @ : $9', 'text @ : Or less.', 'text @ : White.', 'text @ : Boxed.', 'comments @ : Check.'],
    });
    expect((await seenAndHidden(rtf(body), ['text'])).seen[0]).toBe('Pay $7. Or less.');
  });

  it.each([
    [raw`{\rtf1 Cut {\b short`, 'corrupt'],
    [rtf('{'.repeat(500) + '}'.repeat(500)), 'too_large'],
    [rtf(raw`\ansicpg9 \'e9`), 'unsupported'],
  ])('refuses case %# with the cause', async (file, code) => {
    await expect(seenAndHidden(file)).rejects.toMatchObject({ code, message: expect.stringMatching(/RTF|deep/) });
  });

  it('never shows hidden text, whatever surrounds it', async () => {
    const words = raw`\par \cell \row \nestcell \nestrow \intbl \itap3 \itap-1 \trowd \cellx900 \clvmrg \clmrg \pard \plain \ls1 \s1 ¬c9 \bin-1 \footnote \field \listtext \shptxt \* \'e9 a`;
    const { parts } = fc.letrec<{ parts: string }>((tie) => ({
      parts: fc
        .array(
          fc.oneof(
            { maxDepth: 3 },
            fc.constantFrom(...words.split(' '), raw`{\v SECRET}`, raw`{\v SECRET}`),
            tie('parts').map((inner) => `{${inner}}`),
          ),
          { maxLength: 8 },
        )
        .map((list) => list.join(' ')),
    }));
    const property = fc.asyncProperty(parts, async (body) => {
      expect((await seen(` ${body}`)).join()).not.toContain('SECRET');
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
