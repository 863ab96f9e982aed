import { describe, expect, it } from 'vitest';
import { makeXlsx } from '../../../../test/support/make-office.ts';
import { linesOf } from '../testing.ts';

/** A table written as `a|b / c|d`, in each format that marks nothing. */
function filesOf(table: string): [string, string | Uint8Array][] {
  const rows = table.split(' / ').map((row) => row.split('|'));
  const html = rows.map((cells) => `<tr>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>`);
  return [
    ['a.csv', rows.map((cells) => cells.join(';')).join('\n')],
    ['a.html', `<table>${html.join('')}</table>`],
    ['a.xlsx', makeXlsx([{ name: 'S', rows }])],
  ];
}

async function expectTable(table: string, header: string, rowCount: number): Promise<void> {
  for (const [name, content] of filesOf(table)) {
    const lines = (await linesOf(name, content)).filter((line) => line !== '# S');
    expect([name, lines[0], lines.length - 1]).toEqual([name, `| ${header} |`, rowCount]);
  }
}

describe('a header of several rows', () => {
  it.each([
    ['Box|Weight|Rent / |(kg)|per month / S|2|5 / L|4|9', 'Box | Weight (kg) | Rent per month'],
    ['Box|Load|Rent / |kWh|EUR/month / S|2|Free / L|4|9', 'Box | Load kWh | Rent EUR/month'],
    ['Box|Weight|Rent / Unit|kg|€ / S|2|5 / L|4|9', 'Box | Weight kg | Rent €'],
    ['Plan|Space|Fee / name|GB|$ per seat / S|2|5 / L|4|9', 'Plan name | Space GB | Fee $ per seat'],
    ['Length|Width / cm|cm / 10|20 / 30|40', 'Length cm | Width cm'],
    ['Box|Colour|Zeit / –|–|Tage / S|Red|5 / L|Blue|9', 'Box | Colour | Zeit Tage'],
    ['Box|Delivery|Price / Box|time|with tax / S|2 days|$5 / L|4 days|$9', 'Box | Delivery time | Price with tax'],
    [
      'Zone|Post||Courier|| / |Days|Fee|Days|Fee|Notes / EU|5|$4|1|$9|Tracked / US|9|$8|2|$19|',
      'Zone | Post Days | Post Fee | Courier Days | Courier Fee | Notes',
    ],
    [
      '|Post|||Air|| / Zone|S|M|L|S|M|L / EU|1|2|3|4|5|6 / US|2|3|4|5|6|7',
      'Zone | Post S | Post M | Post L | Air S | Air M | Air L',
    ],
    [
      'Item|Quantity||| / |1-9|10-49|50|100 / Mug|$5|$4|$3|$2 / Cap|$9|$8|$7|$6',
      'Item | Quantity 1-9 | Quantity 10-49 | Quantity 50 | Quantity 100',
    ],
    [
      'Zone||Post||Air / |Days|Fee|Days|Fee / EU|5|$4|1|$9 / US|9|$8|2|$19',
      'Zone | Post Days | Post Fee | Air Days | Air Fee',
    ],
    ['Box|Size| / |Width|Height / || / |cm|cm / S|1|2 / L|4|5', 'Box | Size Width cm | Size Height cm'],
    ['Shop|Open|Open / |Sat|Sun / Leeds|Yes|No / York|Yes|Yes', 'Shop | Open Sat | Open Sun'],
    [
      'Box|Size||Fee / |Width|Height| / |cm|cm|EUR / S|1|2|3 / L|4|5|6',
      'Box | Size Width cm | Size Height cm | Fee EUR',
    ],
  ])('joins %s', (table, header) => expectTable(table, header, 2));

  it.each([
    'Zone|Days|Fee / Pickup|Same day|Free / EU|3|$5 / US|7|$9',
    'Plan|Seats|Fee / Enterprise|Custom|(ask us) / Team|5|$50 / Solo|1|$9',
    'Feature|Basic|Pro / Billed|per month|per year / Fee|$5|$50 / Seats|1|5',
    'Shop|Berlin|Boston / Currency|EUR|USD / Fee|5|6 / Days|1|2',
    'Model|One|Two / Grade|A|A / Fee|5|6 / Days|1|2',
    'Item|Unit|Price / Flour|kg|2 / Milk|l|1 / Rope|m|3',
    'Code|Item|Price / |Gift wrap|2 / A1|Mug|5 / A2|Cap|9',
    'Code|Item|Stock / |Gift wrap| / A1|Mug|5 / A2|Cap|9',
  ])('takes no data for a header in %s', (table) =>
    expectTable(table, table.split(' / ')[0]!.replaceAll('|', ' | '), 3),
  );

  it('keeps a fact above a table out of its header', async () => {
    expect(await linesOf('a.csv', 'Author;Ann\nZone;S;M;L;XL\nEU;1;2;3;4\nUS;2;3;4;5')).toContain(
      '| Zone | S | M | L | XL |',
    );
  });
});
