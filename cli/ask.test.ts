import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdir, symlink, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import { DEFECTIVE, FALLBACK } from '../test/support/app.ts';
import { newPlace } from '../test/support/place.ts';
import { launch } from '../test/support/server.ts';
import { recordAddress, recordedAddress } from './address.ts';
import { formatAnswer } from './ask.ts';
import { printableJson } from './terminal.ts';
import { parseConfig } from '../lib/runtime/parse-config.ts';

const WRAPPING = 'How much is gift wrapping?';

async function footnote(place, ...args) {
  const env = { HOME: process.env.HOME, XDG_CACHE_HOME: process.env.XDG_CACHE_HOME, ...place.settings };
  env.NODE_COMPILE_CACHE = process.env.NODE_COMPILE_CACHE;
  const child = spawn(process.execPath, [join(import.meta.dirname, 'main.ts'), ...args], { cwd: place.folder, env });
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { stdout, stderr, code };
}

async function write(place, files) {
  for (const [name, content] of Object.entries(files)) {
    await mkdir(dirname(join(place.folder, name)), { recursive: true });
    await writeFile(join(place.folder, name), content);
  }
}

test('in a new data folder, ask answers from the sample', async () => {
  const place = await newPlace();
  onTestFinished(place.remove);
  const { stdout, code } = await footnote(place, 'ask', DEFECTIVE);
  expect(stdout).toMatch(/^[^\n]*60 days.* \[1\]\n\nSources\n\n\[1\] return-policy\.txt.*\n {4}\S/);
  expect(code).toBe(0);
});

describe('with documents of one’s own', () => {
  let place, server, url, first;
  beforeAll(async () => {
    place = await newPlace();
    await write(place, {
      'docs/shop/"gifts" é.txt': 'Gift wrapping costs $3.',
      'docs/empty\x1b[2J.txt': '',
      'docs/.hidden.txt': 'Not for anyone.',
      'docs/hours.txt': 'The shop opens at 9 am.',
      'other/hours.txt': 'The shop never opens.',
    });
    await symlink('..', join(place.folder, 'docs/shop/loop'));
    first = await footnote(place, 'ingest', 'docs', 'other/hours.txt', 'missing.txt');
    server = launch(place);
    url = await server.ready();
  });
  afterAll(async () => {
    await server?.stop();
    await place.remove();
  });

  test('with no server, ingest goes on past bad files and then fails', () => {
    expect(first.stdout).toBe(
      'Stored hours.txt: 1 passage, revision 1\nStored shop/"gifts" é.txt: 1 passage, revision 1\n\n2 stored, 0 unchanged, 3 skipped\n',
    );
    expect(first.stderr).toMatch(/Skipped empty\[2J\.txt: This file is empty[^]*would replace[^]*nothing at[^]*5 of 5/);
    expect(first.stderr).not.toMatch(/(?!\n)\p{Cc}/u);
    expect(first.code).toBe(1);
  });

  test('the sample is not added to them', () => expect(server.output).toMatch(/Documents +2\n/));

  test('a server on any port is found, and names the files alike', async () => {
    await write(place, { 'docs/broken.pdf': '%PDF-1.4 and no more' });
    const { stdout, code } = await footnote(place, 'ingest', 'docs', '--json');
    expect(JSON.parse(stdout)).toMatchObject({
      unchanged: 2,
      files: [{ code: 'corrupt' }, { code: 'empty' }, { source: 'hours.txt' }, { changed: false, revision: 1 }],
    });
    expect(code).toBe(1);
  });

  test('drafts and internal documents do not answer', async () => {
    await write(place, { 'a.txt': 'Engraving costs $8.', 'b.txt': 'Engraving costs $9.' });
    expect((await footnote(place, 'ingest', 'a.txt', '--draft')).stdout).toContain('draft revision 1');
    expect((await footnote(place, 'ingest', 'b.txt', '--internal', '--url', url)).code).toBe(0);
    expect((await footnote(place, 'ask', 'How much does engraving cost?')).stdout).toContain(FALLBACK);
  });

  test('ask passes its options on', async () => {
    const ask = (...options) => footnote(place, 'ask', WRAPPING, '--json', ...options);
    const { answer, conversationId } = JSON.parse((await ask()).stdout);
    expect(answer).toContain('$3');
    const filtered = await ask('--conversation', conversationId, '--filter', "country == 'UK'");
    expect(JSON.parse(filtered.stdout)).toMatchObject({ status: 'refused', conversationId });
    expect(await ask('--as-of', 'soon')).toMatchObject({ code: 1, stdout: '', stderr: expect.stringMatching(/asOf/) });
  });

  test('the address is for one database, and goes with its server', async () => {
    const config = parseConfig({ DATA_DIR: join(place.folder, 'elsewhere') });
    const forget = await recordAddress(config, url);
    expect(await recordedAddress(config)).toBe(url);
    expect(await recordedAddress({ ...config, DATABASE_URL: 'postgres://127.0.0.1/other' })).toBeUndefined();
    await forget();
    expect(await recordedAddress(config)).toBeUndefined();
  });
});

describe('without opening anything', () => {
  let place;
  beforeAll(async () => void (place = await newPlace({ embedded: true })));
  afterAll(() => place.remove());

  test.each([
    [[], 0, 'Usage: footnote COMMAND'],
    [['--version'], 0, manifest.version],
    [['ingest', '--help'], 0, '--internal'],
    [['constructor'], 1, 'There is no command'],
    [['start', '--port', '1'], 1, 'takes no arguments'],
    [['ask', '--jsno', 'Why?'], 1, 'Usage: footnote ask'],
    [['ingest', 'missing'], 1, 'There are no files at'],
  ])('footnote %j', async (args, code, said) => {
    const result = await footnote(place, ...args);
    expect([result.code, code ? result.stderr : result.stdout]).toEqual([code, expect.stringContaining(said)]);
    expect(existsSync(place.settings.DATA_DIR)).toBe(false);
  });

  test('another program is never sent the token', async () => {
    const keys = [];
    const other = createServer((request, response) => response.end(String(keys.push(request.headers.authorization))));
    await once(other.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void other.close());
    const url = `http://127.0.0.1:${other.address().port}`;
    const { stderr } = await footnote({ ...place, settings: { ADMIN_TOKEN: 'secret' } }, 'ask', 'Why?', '--url', url);
    expect([stderr, keys]).toEqual([expect.stringContaining('Footnote is not running at'), [undefined]]);
  });
});

test('choices are printed with the questions that ask for them', () => {
  const choices = [{ label: 'Pro\nplan', question: 'How many seats has Pro?' }];
  expect(formatAnswer({ answer: 'It depends.', citations: [], sources: [], related: [], choices })).toBe(
    'It depends.\n\nFor one of them, ask:\n- Pro plan: How many seats has Pro?',
  );
});

test('control characters are dropped from text and escaped in JSON', () => {
  const noisy = 'a\x1b]0;title\x07\x9b2J\r\u202eb';
  const source = { source: noisy, title: noisy, heading: noisy, page: 2, url: noisy, text: noisy };
  const answer = { answer: noisy, citations: [{ end: 1, source: 0 }], sources: [source], related: [source] };
  for (const printed of [formatAnswer(answer), printableJson(answer)])
    expect(printed).not.toMatch(/(?!\n)\p{Cc}|\u202e/u);
  expect(formatAnswer(answer)).toMatch(/^a \[1\][^]*page 2/);
  expect(JSON.parse(printableJson(answer))).toEqual(answer);
});
