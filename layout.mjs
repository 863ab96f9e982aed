// The order of the code, for ESLint. In each list, a folder imports only those before it. docs/architecture.md says why.

const AREAS = 'common language platform models knowledge answer helpdesk quality runtime api'.split(' ');

const ORDER = {
  '.': 'db lib components app'.split(' '),
  lib: AREAS,
  'lib/platform': 'config telemetry settings access privacy jobs'.split(' '),
  'lib/models': 'local remote'.split(' '),
  'lib/knowledge': 'questions search curated readers ingest crawl extract'.split(' '),
  'lib/knowledge/readers': 'encoding tabular html markdown records xml mail office opendocument rtf pdf ocr'.split(' '),
  'lib/answer': 'exchange understand passages tools quote written'.split(' '),
  'lib/helpdesk': 'rollups conversations tickets reviews gaps reports'.split(' '),
  'lib/quality': 'conflicts checks evaluation'.split(' '),
  'lib/runtime': 'database doctor'.split(' '),
  'lib/api': 'http openai mcp openapi'.split(' '),
  components: 'ui chat reference admin'.split(' '),
  'components/admin':
    'access overview teaching checks patterns playground conversations documents gaps settings tickets tools shell'.split(
      ' ',
    ),
};

/** What may be imported past an area's entry file: a language's word lists, and what a short-lived process needs without the rest. */
const ALSO_OFFERED = {
  language: ['./english'],
  models: ['./local/tokenizer.ts'],
  platform: ['./config/model-settings.ts'],
};

const inOrder = Object.entries(ORDER).flatMap(([parent, folders]) =>
  folders.slice(0, -1).map((folder, index) => ({
    target: `${parent}/${folder}`,
    from: folders.slice(index + 1).map((later) => `${parent}/${later}`),
    message: `${folder} may import only what comes before it in layout.mjs.`,
  })),
);

// The wiring builds each area's parts, so it alone reaches inside.
const throughEntries = AREAS.map((area) => ({
  target: [
    'app',
    'components',
    ...AREAS.filter((other) => other !== area && other !== 'runtime').map((other) => `lib/${other}`),
  ],
  from: `lib/${area}`,
  except: ['./index.ts', ...(ALSO_OFFERED[area] ?? [])],
  message: `Import it from lib/${area}/index.ts.`,
}));

export const zones = [
  ...inOrder,
  ...throughEntries,
  { target: ['app', 'components', 'db', 'lib'], from: 'cli', message: 'Nothing depends on the commands.' },
  { target: 'app', from: 'db', message: 'A route calls lib.' },
];
