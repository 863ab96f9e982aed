import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { linesOf, read } from '../testing.ts';
import { typeColumn } from './column-types.ts';

describe('CSV', () => {
  it.each([
    'Zone;Fee\r\nEU;1,5\r\n',
    'sep=|\nZone|Fee\nEU|1,5',
    '\n,Zone,,Fee,\n,,,,\n,EU,,"1,5",\n\n',
    'Zone, Fee\rEU, "1,5"',
    'Zone\tFee\nEU\t1,5\nZone\tFee',
  ])('reads %j', async (text) => {
    expect(await linesOf('a.csv', text)).toEqual(['| Zone | Fee |', '| EU | 1,5 |']);
  });

  it('gives back any cells that were quoted', async () => {
    const cell = fc.stringMatching(/^[a-z][a-z0-9,;"\t\n |]{0,12}[a-z]$/);
    const rows = fc.array(fc.tuple(cell, cell, cell), { minLength: 1 });
    await fc.assert(
      fc.asyncProperty(rows, fc.constantFrom(',', ';', '\t', '|'), async (rows, separator) => {
        const header = ['One', 'Two', 'Three'];
        const lines = [header, ...rows].map((cells) =>
          cells.map((text) => `"${text.replaceAll('"', '""')}"`).join(separator),
        );
        expect((await read('a.csv', lines.join('\r\n'))).blocks).toEqual([{ kind: 'table', header, rows }]);
      }),
    );
  });

  it('reads a title, inch marks and a single column', async () => {
    expect(await linesOf('a.csv', 'Screens\n\nModel,Size\nA,27" wide')).toEqual([
      '# Screens',
      '| Model | Size |',
      '| A | 27" wide |',
    ]);
    expect(await linesOf('a.csv', 'Notes\nWe ship daily, even on Sundays.')).toEqual([
      'Notes',
      'We ship daily, even on Sundays.',
    ]);
  });

  it.each([
    ['Item,Weight\n,kg\nMug,0.4', '| Item | Weight kg |'],
    ['Details,Values,\nItem,Weight,Stock\nMug,0.4,3', '| Details Item | Values Weight | Values Stock |'],
    ['```csv\nItem,Weight\nMug,0.4\n```\n', '| Item | Weight |'],
  ])('finds the header of %j', async (text, header) => {
    expect(await linesOf('a.csv', text)).toEqual([header, expect.stringContaining('| Mug | 0.4 |')]);
  });

  it('names a row with an open quote or too many cells', async () => {
    await expect(read('a.csv', 'a,b\nx,"y\nz,w')).rejects.toMatchObject({
      code: 'corrupt',
      message: expect.stringContaining('row 2'),
    });
    expect((await read('a.csv', 'a,b\nx,y\nz,1,5\nv,w')).warnings).toEqual([expect.stringContaining('Row 3')]);
  });

  it('makes an entry of each question', async () => {
    const text = 'id,Title,Question,Answer\n1,Gifts,Can I swap?,"<p>Yes:</p><ul><li>once</li></ul>"';
    expect(await linesOf('a.csv', text)).toEqual(['# Can I swap?', 'Yes:', '- once', 'id: 1', 'Title: Gifts']);
    expect((await read('a.csv', text)).records).toBeUndefined();
  });
});

describe('JSON', () => {
  it('makes a table of a list, with numbers as written', async () => {
    const text =
      '{"rates": [{"zone": "EU", "fee": {"net": 12.50}}, {"zone": "US", "fee": NaN, "ref": 12345678901234567890},]} // new';
    expect(await linesOf('a', text)).toEqual([
      '# rates',
      '| zone | fee.net | ref |',
      '| EU | 12.50 |  |',
      '| US |  | 12345678901234567890 |',
    ]);
  });

  it('makes headings and lines of the rest', async () => {
    const text = '{"returns": {"days": 30, "except": ["food", "cards"]}, "shop": "Acme", "Open?": "Daily."}';
    expect(await linesOf('a', text)).toEqual([
      'shop: Acme',
      '# returns',
      'days: 30',
      'except: food, cards',
      '# Open?',
      'Daily.',
    ]);
  });

  it('finds questions under categories', async () => {
    const text = '[{"name": "Hours", "faqs": [{"q": "Open?", "a": "Daily."}]}]';
    expect(await linesOf('a', text)).toEqual(['# Hours', 'name: Hours', '# faqs', '# Open?', 'Daily.']);
  });

  it('refuses broken and endless JSON', async () => {
    await expect(read('a', '{"a": 1}\n{"a" 2}')).rejects.toMatchObject({
      code: 'corrupt',
      message: expect.stringContaining('line 2'),
    });
    await expect(read('a.json', '['.repeat(100_000))).rejects.toMatchObject({ code: 'too_large' });
  });
});

describe('catalogues', () => {
  it('makes a record of each row', async () => {
    const { records } = await read(
      'a.csv',
      'SKU,Name,Description,Price,inStock\n007,Mug,Keeps coffee warm.,$12.99,yes\n007,Jug,,"$1,200",no',
    );
    expect(records?.map(({ key }) => key)).toEqual(['007', '007 (2)']);
    expect(records?.[0]).toEqual({
      key: '007',
      title: 'Mug',
      metadata: { SKU: '007', Name: 'Mug', Description: 'Keeps coffee warm.', Price: 12.99, inStock: true },
      blocks: [
        { kind: 'heading', level: 1, text: 'Mug' },
        ...['Keeps coffee warm.', 'SKU: 007', 'Price: $12.99', 'inStock: yes'].map((text) => ({
          kind: 'paragraph',
          text,
        })),
      ],
    });
  });

  it('makes no record of a total, and leaves nothing that cannot be stored', async () => {
    const { records } = await read('a', '[{"name": "Mug\\u0000", "price": 5}, {"name": "Total", "price": 5}]');
    expect(records?.map(({ metadata }) => metadata)).toEqual([{ name: 'Mug', price: 5 }]);
  });

  it("keeps JSON's own types", async () => {
    const { records } = await read(
      'a',
      '{"products": [{"id": 5, "title": "Mug", "kg": 1.250, "tags": ["a"], "stock": {"eu": true}}]}',
    );
    expect(records?.[0]?.metadata).toEqual({ id: '5', title: 'Mug', kg: 1.25, tags: ['a'], 'stock.eu': true });
  });

  it.each(['Zone,Price\nEU,5\nUS,9', 'Name,Price\nMug,5\nMug,6\nMug,7', 'Name,City\nAnn,Rome'])(
    'finds none in %j',
    async (text) => {
      expect((await read('a.csv', text)).records).toBeUndefined();
    },
  );

  it.each([
    ['Price', ['1.234,50 €', '9,99 €', 'On request'], [1234.5, 9.99, undefined]],
    ['Stock', ['12', '', 'n/a', '-3'], [12, undefined, undefined, -3]],
    ['Price', ['1.299E+01', '１２．５'], [12.99, 12.5]],
    ['Weight', ['1,250', '2'], ['1,250', '2']],
    ['Price', ['$5', '€5'], ['$5', '€5']],
    ['Area', ['0123', '4567'], ['0123', '4567']],
    ['Zip code', ['90210'], ['90210']],
    ['Tags', ['["a"]'], [['a']]],
  ])('types %s %j', (name, cells, values) => {
    expect(typeColumn(name, cells).values).toEqual(values);
  });
});
