import { describe, expect, it } from 'vitest';
import { makePptx, shape } from '../../../../test/support/make-office.ts';
import { linesOf, read } from '../testing.ts';

describe('PPTX', () => {
  it('reads slides in the order shown, without notes and footers', async () => {
    const slides = [
      { shapes: shape('30 days', 'obj') + shape('Returns', 'title') + shape('Acme', 'ftr'), notes: 'Mention gifts.' },
      { shapes: `<p:grpSp>${shape('Thanks')}</p:grpSp>` },
    ];
    expect((await read('a', makePptx(slides))).blocks).toEqual([
      { kind: 'heading', level: 2, text: 'Returns', page: 1 },
      { kind: 'item', text: '30 days', page: 1 },
      { kind: 'heading', level: 2, text: 'Slide 2', page: 2 },
      { kind: 'paragraph', text: 'Thanks', page: 2 },
    ]);
  });

  it('fills merged cells', async () => {
    const cell = (text: string, merge = ''): string =>
      `<a:tc ${merge}><a:txBody><a:p><a:r><a:t>${text}</a:t></a:r></a:p></a:txBody></a:tc>`;
    const rows = [cell('Zone') + cell('Fee'), cell('EU') + cell('$5'), cell('UK') + cell('', 'vMerge="1"')];
    const shapes = `<p:graphicFrame><a:tbl>${rows.map((row) => `<a:tr>${row}</a:tr>`).join('')}</a:tbl></p:graphicFrame>`;
    expect(await linesOf('a', makePptx([{ shapes }]))).toEqual([
      '# Slide 1',
      '| Zone | Fee |',
      '| EU | $5 |',
      '| UK | $5 |',
    ]);
  });
});
