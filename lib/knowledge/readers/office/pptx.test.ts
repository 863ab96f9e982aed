import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { makePptx, makeZip, shape } from '../../../../test/support/make-office.ts';
import { readDocument } from '../read.ts';
import { linesOf, read } from '../testing.ts';

describe('PPTX', () => {
  it('keeps a slide with only a picture in its place, for OCR', async () => {
    const picture = '<p:pic><p:blipFill><a:blip r:embed="pic"/></p:blipFill></p:pic>';
    const parts = unzipSync(
      makePptx([shape('Returns', 'title'), picture, shape('End', 'title')].map((shapes) => ({ shapes }))),
    );
    const slide = Object.keys(parts).find((path) => Buffer.from(parts[path]).includes('r:embed="pic"'));
    const bytes = makeZip({
      ...parts,
      [slide.replace(/[^/]*$/, '_rels/$&.rels')]:
        '<Relationships><Relationship Id="pic" Type="a/image" Target="../media/a.png"/></Relationships>',
      'ppt/media/a.png': Buffer.from('89504e470d0a1a0a', 'hex'),
    });
    expect((await readDocument({ name: 'a.pptx', bytes }, { renderScans: true })).blocks).toMatchObject([
      { text: 'Returns' },
      { kind: 'image', page: 2, heading: 'Slide 2' },
      { text: 'End' },
    ]);
  });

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
