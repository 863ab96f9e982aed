import { describe, expect, it } from 'vitest';
import { hiddenIn, sectionsOf } from '../../../../test/support/sections.ts';
import { linesOf, read } from '../testing.ts';

const page = (body) => `<!doctype html><body><main>${body}</main>`;
const lines = (body) => linesOf('a', page(body));
const sections = (body, include?) => sectionsOf('a', page(body), include);

describe('panels', () => {
  it.each([
    '<ul role=tablist><li role=tab>Web<li role=tab>iOS</ul><div><div role=tabpanel>One.</div><div role=tabpanel hidden>Two.</div></div>',
    '<div role=tablist><button role=tab id=a>Web</button><button role=tab id=b>iOS</button></div><section role=tabpanel aria-labelledby=a>One.</section><section role=tabpanel aria-labelledby=b hidden>Two.</section>',
    '<nav><div class="nav nav-tabs"><button data-bs-toggle=tab data-bs-target=#a>Web</button><button data-bs-toggle=tab data-bs-target=#b>iOS</button></div></nav><div class=tab-content><div id=a class=tab-pane>One.</div><div id=b class="tab-pane fade">Two.</div></div>',
    '<div class=tabbed-set><input type=radio id=a><input type=radio id=b><div class=tabbed-labels><label for=a>Web</label><label for=b>iOS</label></div><div class=tabbed-content><div class=tabbed-block>One.</div><div class=tabbed-block>Two.</div></div></div>',
    '<div class=sd-tab-set><input type=radio id=a><label for=a>Web</label><div class=sd-tab-content>One.</div><input type=radio id=b><label for=b>iOS</label><div class=sd-tab-content>Two.</div></div>',
    '<div class=tabs><input type=radio id=a><label for=a>Web</label><input type=radio id=b><label for=b>iOS</label><section>One.</section><section>Two.</section></div>',
    '<div><span data-tab=a>Web</span><span data-tab=b>iOS</span></div><div><div data-tab=a>One.</div><div data-tab=b style="display:none">Two.</div></div>',
    '<div><button data-tab=a>Web</button><button data-tab=b>iOS</button><div data-tab-content=a>One.</div><div data-tab-content=b hidden>Two.</div></div>',
    `<div class=tab><button onclick="show(event,'a')">Web</button><button onclick="show(event,'b')">iOS</button></div><div id=a>One.</div><div id=b class=hidden>Two.</div>`,
    '<div class=tabs><div class=tabs-menu><span class=tabs-link>Web</span><span class=tabs-link>iOS</span></div><div class=tab>One.</div><div class="tab is-hidden">Two.</div></div>',
    '<div class=card-header><a data-toggle=collapse href=#a>Web</a></div><div id=a class=collapse>One.</div><div><input type=checkbox id=b><label for=b>iOS</label><div class=content>Two.</div></div>',
    '<details><summary>Web</summary>One.</details><details><summary>iOS</summary><p>Two.</details>',
    '<div><button aria-expanded=false aria-controls=a>Web<i class=material-icons>expand_more</i></button><div id=a hidden>One.</div></div><button class=accordion>iOS</button><div class=panel>Two.</div>',
  ])('keeps each label over its panel alone: %s', async (html) => {
    expect(await sections(`<h2>Cancel</h2><p>Before.</p>${html}<p>After.`)).toEqual([
      'Cancel: Before.',
      'Cancel > Web: One.',
      'Cancel > iOS: Two.',
      'Cancel: After.',
    ]);
  });

  it('nests tabs and headings', async () => {
    const tabs = (entries) =>
      `<div><ul role=tablist>${Object.keys(entries)
        .map((label) => `<li role=tab>${label}`)
        .join('')}</ul><div>${Object.values(entries)
        .map((html) => `<div role=tabpanel>${html}</div>`)
        .join('')}</div></div>`;
    const html = tabs({ Phone: `${tabs({ iOS: '<h2>Refunds</h2>One.', Android: 'Two.' })}<p>Both.`, Web: 'Three.' });
    expect(await sections(`<h3>Cancel</h3>${html}`)).toEqual([
      'Cancel > Phone > iOS > Refunds: One.',
      'Cancel > Phone > Android: Two.',
      'Cancel > Phone: Both.',
      'Cancel > Web: Three.',
    ]);
  });

  it("puts each plan's features under its name", async () => {
    const card = (opening, icon) =>
      `<div class=col><div class=card>${opening}<ul><li><i class=bi-${icon}></i> Support</ul></div></div>`;
    const cards =
      card('<div>Free</div><p>$0</p>', 'x') + card('<span>Most popular</span><div>Pro</div><p>$9</p>', 'check');
    expect(await sections(`<div>${cards}</div><p>Prices include tax.`)).toEqual([
      'Free: $0 / - Support: No',
      'Pro: Most popular / $9 / - Support: Yes',
      ': Prices include tax.',
    ]);
  });

  it('labels the one panel that a script drew, and leaves out the panel of a hidden tab', async () => {
    expect(
      await sections(
        '<div role=tablist><a role=tab>Web</a><a role=tab aria-selected=true>iOS</a></div><div role=tabpanel>Two.</div>',
      ),
    ).toEqual(['iOS: Two.']);
    expect(
      await sections(
        '<ul role=tablist><li role=tab>Web<li role=tab hidden>Staff</ul><div role=tabpanel>One.</div><div role=tabpanel hidden>Two.</div>',
      ),
    ).toEqual(['Web: One.']);
  });
});

describe('ticks and crosses', () => {
  const ICONS = [
    ['<svg class="lucide lucide-check"></svg>', '<svg class="lucide lucide-x"></svg>'],
    ['<svg><use href="/s.svg#icon-tick"/></svg>', '<svg><use xlink:href="#cross"/></svg>'],
    ['<i class="fa-solid fa-circle-check"></i>', '<i class="fa fa-times no-underline"></i>'],
    ['<span class=material-icons>done</span>', '<span class=material-symbols-outlined>close</span>'],
    ['<img src="/i/green-tick.png">', '<img src="/i/no.svg?v=2" alt="">'],
    ['<span role=img aria-label=Included></span>', '<i title="Not included" class=fa-check></i>'],
    [
      '<svg></svg><span class=sr-only>Included in Pro</span>',
      '<svg></svg><span class=sr-only>Not included in Pro</span>',
    ],
    [
      '<svg><path d="M5 13l4 4L19 7"/></svg>',
      '<div aria-hidden=true><svg><path d="M6 18L18 6M6 6l12 12"/></svg></div>',
    ],
    ['✔️', '❌'],
  ];

  it.each(ICONS)('reads %s in a table and in a list', async (yes, no) => {
    const table = `<table><tr><th>Feature<th>Free<th>Pro<tr><td>Export<td>${no}<td>${yes}</table>`;
    const list = `<ul><li>${yes} Export<li>${no} <span>Phone support</span></ul>`;
    expect((await lines(table + list)).slice(1)).toEqual([
      '| Export | No | Yes |',
      '- Export: Yes',
      '- Phone support: No',
    ]);
  });

  it('reads the classes of cells and entries, of which a denial outranks a tick', async () => {
    const table =
      '<table><tr><th>Feature<th>Free<th>Pro<tr><td>Export<td class=no><td class="plan__cell--yes"></table>';
    const list =
      '<ul><li class=included>Export<li class="feature not-included"><i class=fa-check></i>Phone support</ul>';
    expect((await lines(table + list)).slice(1)).toEqual([
      '| Export | No | Yes |',
      '- Export: Yes',
      '- Phone support: No',
    ]);
  });

  it('reads a table of boxes with roles, and dashes that are labelled or stand among ticks', async () => {
    const row = (role, ...cells) =>
      `<div role=row>${cells.map((cell) => `<div role=${role}>${cell}</div>`).join('')}</div>`;
    const table = `<div role=table>${row('columnheader', 'Feature', 'Free', 'Lite', 'Pro')}${row('cell', 'Export', '<span aria-label=No>–</span>', '<span>–</span>', '<i class=fa-check></i> Daily')}</div>`;
    expect(
      (await lines(`${table}<ul><li>✓ Export<li><span>–</span> Phone</ul><p>9 <span>–</span> 5`)).slice(1),
    ).toEqual(['| Export | No | – | Yes (Daily) |', '- Export: Yes', '- Phone: No', '9 – 5']);
  });

  it('says nothing for an icon in a sentence, and warns of those it cannot tell', async () => {
    expect(await lines('<p>Press <i class=fa-times></i> to leave.')).toEqual(['Press to leave.']);
    const { warnings } = await read(
      'a',
      page('<table><tr><th>Feature<th>Pro<tr><td>Export<td><svg class=i7></svg></table>'),
    );
    expect(warnings).toEqual([expect.stringContaining('ticks or crosses')]);
  });
});

describe('questions in JSON-LD', () => {
  const linked = (answers) => {
    const mainEntity = Object.entries(answers).map(([name, text]) => ({
      '@type': 'Question',
      name,
      acceptedAnswer: { text },
    }));
    return `<script type="application/ld+json">${JSON.stringify({ '@graph': [{ '@type': 'FAQPage', mainEntity }] })}</script>`;
  };

  it("fills empty panels, keeps the page's own answer, and adds what the page does not ask", async () => {
    const html = `${linked({ 'Fee?': 'Old.', 'Can I pause?': '<p>Yes:</p><ul><li>once</li></ul>', 'Gifts?': 'Q&amp;A.' })}<h2>Fee?</h2><p>None.</p>
      <h2><button aria-controls=a aria-expanded=false>Can I pause?</button></h2><div id=a hidden></div><p>Write to us.`;
    expect(await sections(html)).toEqual([
      'Fee?: None.',
      'Can I pause?: Yes: / - once',
      ': Write to us.',
      'Gifts?: Q&A.',
    ]);
  });

  it('does not take the end of the page for the last answer', async () => {
    const html = `${linked({ 'Fee?': 'None.', 'Pause?': 'Yes.' })}<h3>Fee?</h3><h3>Pause?</h3><p>Write to us.`;
    expect(await sections(html)).toEqual(['Fee?: None.', 'Pause?: Yes.', ': Write to us.']);
  });
});

describe('hidden content', () => {
  it.each([
    '<p style="font-size:0">Staff get 40%.</p>',
    '<p style="opacity: 0.0">Staff get 40%.</p>',
    '<p style="position:absolute;left:-9999px">Staff get 40%.</p>',
    '<p style="max-height:0;overflow:hidden">Staff get 40%.</p>',
    '<p style="color:#FFF;background-color:white">Staff get 40%.</p>',
    '<style>/* x */ #a { visibility: hidden }</style><p id=a>Staff get 40%.</p>',
    '<style>.note { display: block } main > p.note.staff { display: none }</style><p class="note staff">Staff get 40%.</p>',
    '<style>[data-for="staff"] { display: none }</style><p data-for=staff>Staff get 40%.</p>',
  ])('leaves out and notes %s', async (html) => {
    expect(await sections(`${html}<p>Shown.`)).toEqual([': Shown.']);
    expect(await hiddenIn('a', page(`${html}<p>Shown.`))).toEqual(['text: Staff get 40%.']);
    expect(await sections(`${html}<p>Shown.`, ['text'])).toEqual([': Staff get 40%. / Shown.']);
  });

  it.each([
    '<p style="opacity:0;transform:translateY(9px)">Shown.',
    '<div style="font-size:0"><p style="font-size:14px">Shown.</div>',
    '<style>.a { display: none } .a.open { display: block }</style><p class=a>Shown.',
    '<style>@media (max-width: 9px) { p { display: none } } nav p, p::after { display: none }</style><p>Shown.',
  ])('keeps %s', async (html) => {
    expect(await lines(html)).toEqual(['Shown.']);
  });

  it("notes remarks and struck text, but not menus or a tool's comments", async () => {
    const html = `<!-- wp:paragraph --><!-- Main content --><ul hidden><li><a href=/a>Our shop</a></ul><p>Within <s>30</s> 14 days.<!-- Agents may allow 60 days. -->`;
    expect(await hiddenIn('a', page(html))).toEqual(['struck: 30', 'comments: Agents may allow 60 days.']);
    expect(await sections(html, ['comments'])).toEqual([': Within 14 days. Agents may allow 60 days.']);
  });
});

it.each([
  ['pt_br', 'pt-BR'],
  ['{{ lang }}', undefined],
  ['english', undefined],
])('takes the language %s as %s', async (given, language) => {
  expect((await read('a', `<html lang="${given}"><p>Hi`)).language).toBe(language);
});
