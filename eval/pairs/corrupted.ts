import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { checkFile, KINDS, type Result } from './corrupted-measure.ts';
import { share } from './script.ts';

// Measures the sentence check. Takes `[--failures] [--sets FOLDER] [FILE…]`.
const { values, positionals } = parseArgs({
  options: { failures: { type: 'boolean' }, sets: { type: 'string', default: join(import.meta.dirname, '../sets') } },
  allowPositionals: true,
});
const files = ['development', 'validation', 'held-out', 'languages'].map((name) =>
  join(import.meta.dirname, `corrupted-${name}.jsonl`),
);
const withheld = (results: Result[]): string => share(results.map((result) => result.withheld));

for (const path of positionals.length > 0 ? positionals : files) {
  const results = await checkFile(path, values.sets);
  console.log(path);
  for (const kind of KINDS) {
    const ofKind = results.filter((result) => result.kind === kind);
    if (ofKind.length > 0) console.log(`  ${kind}: ${kind === 'true' ? 'withheld' : 'caught'} ${withheld(ofKind)}`);
  }
  console.log(`  all corrupted: caught ${withheld(results.filter(({ kind }) => kind !== 'true'))}`);
  if (!values.failures) continue;
  for (const { kind, text, checked } of results.filter((result) => result.withheld === (result.kind === 'true')))
    console.log(`  ${kind}, ${checked.verdict === 'unsound' ? checked.reason : checked.verdict}: ${text}`);
}
