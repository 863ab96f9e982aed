import { expect, it } from 'vitest';
import { hiddenIn, sectionsOf } from '../../../../test/support/sections.ts';
import { linesOf, read } from '../testing.ts';

const lines = (text) => linesOf('a.md', text);

it.each([
  `import Tabs from '@theme/Tabs';\nexport const meta = {\n  a: 1,\n};\n\n<Tabs>\n  <TabItem value="w" label="Web">\n\nOne.\n\n  </TabItem>\n  <TabItem value="i" label='iOS' default>Two.</TabItem>\n</Tabs>`,
  `<Tabs\n  values={[\n    {label: 'Web', value: 'w'},\n    {value: "i", label: "iOS"},\n  ]}>\n<TabItem value="w">One.</TabItem>\n<TabItem value="i">Two.</TabItem>\n</Tabs>`,
  `<Tabs items={['Web', 'iOS']}>\n    <Tabs.Tab>\n        **One.**{/* a */}\n    </Tabs.Tab>\n    <Tabs.Tab>\n        Two.\n    </Tabs.Tab>\n</Tabs>`,
  '<AccordionGroup>\n<Accordion title="Web" icon={<Icon a="b" />}>\nOne.\n<Accordion title="iOS">\nTwo.\n</AccordionGroup>',
  '<Tabs>\n<TabsList><TabsTrigger value="a">Web</TabsTrigger><TabsTrigger value="b">iOS</TabsTrigger></TabsList>\n<TabsContent value="a">One.</TabsContent>\n<TabsContent value="b">Two.</TabsContent>\n</Tabs>',
  '<Platform title="Web">\nOne.\n</Platform>\n<Card title="iOS">Two.</Card>',
  '{% tabs %}\n{% tab title="Web" %}\nOne.\n{% endtab %}\n{% tab label="iOS" %}\nTwo.\n{% /tab %}\n{% endtabs %}',
  '{{< tabs >}}\n{{% tab "Web" %}}One.{{% /tab %}}\n{{< tab name="iOS" >}}\nTwo.\n{{< /tab >}}\n{{< /tabs >}}',
  '=== "Web"\n\n    One.\n\n???+ tip "iOS"\n    Two.',
  '::::{tab-set}\n:::{tab-item} Web\nOne.\n:::\n::: details iOS\nTwo.\n:::\n::::',
  ':::tabs\n== Web\nOne.\n== iOS\nTwo.\n:::',
  '<details>\n<summary>Web</summary>\n\n*One.*\n\n</details>\n<details><summary><b>iOS</b></summary>Two.</details>',
])('keeps each label over its panel alone: %s', async (markup) => {
  expect(await sectionsOf('a.mdx', `## Cancel\n\nBefore.\n\n${markup}\n\nAfter.`)).toEqual([
    'Cancel: Before.',
    'Cancel > Web: One.',
    'Cancel > iOS: Two.',
    'Cancel: After.',
  ]);
});

it('numbers steps, and shows the titles of callouts', async () => {
  const text =
    '<Steps>\n  <Step title="Pack">\n    Use a box.\n  </Step>\n  <Step>Post it.</Step>\n</Steps>\n\n!!! note "Mind"\n    Keep it.\n\n<Warning>No glass.</Warning>';
  expect(await lines(text)).toEqual(['1. Pack: Use a box.', '2. Post it.', 'Mind', 'Keep it.', 'No glass.']);
});

it('leaves code and placeholders alone', async () => {
  const code = '<Tabs>\nimport a from "b";\n=== "x"\n<!-- y -->';
  expect(
    await lines(
      `Send <order number>, <Name> or \`<b>x</b>\` to the <head>&nbsp;now.\n\n\`\`\`\n${code}\n\`\`\`\n\n    <p>Hi</p>\n\nimport duty is due.`,
    ),
  ).toEqual(['Send <order number>, <Name> or <b>x</b> to the <head> now.', code, '<p>Hi</p>', 'import duty is due.']);
});

it('reads a table of HTML with blank lines and Markdown in its cells', async () => {
  const text =
    '<table>\n<tr><th>Fare<th>Bag<th>Fee</tr>\n\n    <tr><td rowspan="2">\n\n**Light**\n\n</td><td>7&nbsp;kg</td><td>~~$9~~ $8</td></tr>\n<tr><td colSpan={2}><Check /></td></tr></table>\n* Then *this*.';
  expect(await lines(text)).toEqual([
    '| Fare | Bag | Fee |',
    '| Light | 7 kg | $8 |',
    '| Light | Yes | Yes |',
    '- Then this.',
  ]);
});

it('keeps the header of a pipe table, and joins a row of units to it', async () => {
  expect(await lines('| Weight | 2 kg |\n|-|-|\n| Fee | $5 |')).toEqual(['| Weight | 2 kg |', '| Fee | $5 |']);
  const [header, ...rows] = await lines('| Box | Weight |\n|-|-|\n| | kg |\n| Small | 2 |');
  expect([header, rows.length]).toEqual([expect.stringMatching(/Weight \(?kg/), 1]);
});

it.each([
  [':white_check_mark:', ':x:'],
  [':material-check:{ .green }', ':material-close:'],
  ['✅', '✗'],
  ['<Check />', '<Icon icon="xmark" color={red} />'],
  ['<CheckIcon/>', '<XMarkIcon/>'],
  ['![](tick.svg)', '![Not included](a.svg)'],
])('reads %s and %s', async (yes, no) => {
  expect(
    (
      await lines(
        `| Feature | Free | Pro |\n|-|-|-|\n| Export | ${no} | ${yes} |\n\n- ${yes} Export\n- Phone support ${no}`,
      )
    ).slice(1),
  ).toEqual(['| Export | No | Yes |', '- Export: Yes', '- Phone support: No']);
});

it('passes what is hidden through the gate', async () => {
  const text =
    'In ~~30~~ 14 days<span hidden>, or *60* days</span>.\n\n<!-- prettier-ignore -->\n{/* Agents may waive it. */}\n\n<div style={{display: "none"}}>\n\nCost: $4\n\n</div>';
  expect(await lines(text)).toEqual(['In 14 days.']);
  expect(await hiddenIn('a.md', text)).toEqual([
    'struck: 30',
    'text: , or 60 days',
    'text: Cost: $4',
    'comments: Agents may waive it.',
  ]);
  expect(await sectionsOf('a.md', text, ['text'])).toEqual([': In 14 days, or 60 days. / Cost: $4']);
});

it.each([
  '---\ntitle: "Sale"\ntags:\n- a\n\ndraft: true\n---',
  '---\ntitle: Sale\npublished: false # soon\n---',
  '+++\ntitle = "Sale"\ndraft = true\n+++',
])('leaves out the draft %j', async (frontMatter) => {
  const text = `${frontMatter}\nHalf price.`;
  expect([await lines(text), await hiddenIn('a.md', text)]).toEqual([[], ['drafts: Sale']]);
  expect(await sectionsOf('a.md', text, ['drafts'])).toEqual([': Half price.']);
});

it.each(['> ', '- ', '1. > ', '<Tab>\n'])('refuses %j nested without end', async (mark) => {
  const text = `${mark.repeat(100_000)}Hi${'</Tab>'.repeat(100_000)}`;
  await expect(read('a.md', text)).rejects.toMatchObject({ code: 'too_large' });
});
