import { beforeEach, describe, expect, test } from 'vitest';
import { answerTo, put, rowsOf, searchFor, useFootnote } from '../../../test/support/app.ts';
import { makeZip } from '../../../test/support/make-office.ts';
import { findSimilarDocuments } from '../search/similar.ts';
import { getDocument } from '../../helpdesk/reports/documents.ts';
import { publishRevision } from './history.ts';
import { deleteDocument } from './publish.ts';

const context = useFootnote();
beforeEach(async () => {
  for (const { id } of await rowsOf(context.app, 'select id from documents where part_of is null'))
    await deleteDocument(context.app, id);
});

const found = async (query, options) =>
  (await searchFor(context.app, query, { topK: 10, ...options })).map(({ docId }) => docId);

describe('a catalogue', () => {
  const ROWS = [
    'A1,Ember Mug,Insulated mug that holds a drink at serving temperature for hours,39.50,true',
    'A2,Trail Flask,Vacuum flask for hot tea on long hikes,64,true',
    'A3,Desk Lamp,Dimmable lamp with a clamp,25,false',
    'A4,Floor Lamp,Tall lamp for reading corners,45,true',
  ];
  const send = (rows, options) =>
    put(context.app, 'products.csv', ['sku,name,description,price,inStock', ...rows].join('\n'), options);

  test('is a record a product, found by meaning and narrowed by its columns', async () => {
    const { documentId, chunkCount } = await send(ROWS, { metadata: { shop: 'uk' } });
    expect([chunkCount, (await getDocument(context.app, documentId)).chunks.length]).toEqual([4, 4]);
    expect((await searchFor(context.app, 'Something to keep coffee warm'))[0]).toMatchObject({
      docId: 'products.csv#A1',
      metadata: { shop: 'uk', sku: 'A1', price: 39.5, inStock: true },
    });
    expect((await found('lamp', { filter: 'price < 50 && inStock == true' })).sort()).toEqual([
      'products.csv#A1',
      'products.csv#A4',
    ]);
    expect((await answerTo(context.app, 'How much is the Trail Flask?')).answer).toMatch(/Trail Flask[^]*64/);
  });

  test('recommends neighbours', async () => {
    await send(ROWS);
    const [{ documentId }] = await searchFor(context.app, 'Desk Lamp');
    const similar = await findSimilarDocuments(
      context.app,
      documentId,
      { asOf: context.app.now(), audience: 'staff' },
      2,
    );
    expect(similar.map(({ title }) => title)).toEqual(['Floor Lamp', expect.not.stringContaining('Lamp')]);
  });

  test('a new file changes only its changed records, withdraws the missing, and can be rolled back', async () => {
    const { documentId } = await send(ROWS);
    expect((await send([ROWS[0].replace('39.50', '55'), ROWS[1], ROWS[2]])).embedded).toBe(1);
    expect(await found('lamp', { filter: 'price < 50' })).toEqual(['products.csv#A3']);
    await publishRevision(context.app, documentId, 1);
    expect(await found('lamp', { filter: 'price < 50' })).toHaveLength(3);
    await deleteDocument(context.app, documentId);
    expect(await rowsOf(context.app, 'select source from documents')).toEqual([]);
  });

  test("a dated file's prices are filtered by only while it is in force", async () => {
    await send(ROWS);
    const effectiveFrom = new Date(Date.now() + 86_400_000);
    await send([ROWS[1].replace('64', '9')], { effectiveFrom });
    const scope = (asOf) => ({
      scope: { asOf, audience: 'customer', filter: { kind: 'compare', key: 'price', operator: '<', value: 30 } },
    });
    expect(await found('flask', scope(new Date()))).toEqual(['products.csv#A3']);
    expect(await found('flask', scope(effectiveFrom))).toEqual(['products.csv#A2']);
  });

  test('a new record of an internal catalogue is internal', async () => {
    await send(ROWS.slice(0, 3), { visibility: 'internal' });
    await send(ROWS);
    expect([await found('lamp'), (await found('lamp', { audience: 'staff' })).length]).toEqual([[], 4]);
  });
});

describe('a ZIP', () => {
  const send = (files, options) => put(context.app, 'help.zip', makeZip(files), options);

  test('is a document a file; a bad one is named, and a missing one is withdrawn', async () => {
    const { warnings } = await send({
      'hours.txt': 'We open at nine.',
      'docs/parking.md': 'Parking is free.',
      'broken.pdf': '%PDF-1.4 x',
    });
    expect(warnings).toEqual([expect.stringMatching(/^Skipped broken\.pdf: /)]);
    expect(await found('parking')).toEqual(['help.zip/docs/parking.md', 'help.zip/hours.txt']);
    await send({ 'hours.txt': 'We open at ten.' });
    expect(await searchFor(context.app, 'parking')).toMatchObject([{ text: 'We open at ten.' }]);
  });

  test('as a draft answers nobody until it is published', async () => {
    const { documentId } = await send({ 'hours.txt': 'We open at nine.' }, { draft: true });
    expect(await found('hours')).toEqual([]);
    expect((await publishRevision(context.app, documentId)).revision).toBe(1);
    expect(await found('hours')).toEqual(['help.zip/hours.txt']);
  });

  test('with nothing usable is refused', async () => {
    await expect(send({ 'broken.pdf': '%PDF-1.4 x' })).rejects.toMatchObject({
      code: 'corrupt',
      message: expect.stringMatching(/^broken\.pdf: /),
    });
  });
});
