import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { expect, onTestFinished, test } from 'vitest';
import { DEFECTIVE } from '../test/support/app.ts';
import { newPlace } from '../test/support/place.ts';
import { launch } from '../test/support/server.ts';

test('with no server it opens Footnote itself, and writes only the protocol to stdout', async () => {
  const place = await newPlace();
  onTestFinished(place.remove);
  const transport = new StdioClientTransport({
    command: process.execPath,
    args: [join(import.meta.dirname, 'main.ts'), 'mcp'],
    cwd: place.folder,
    env: { ...place.settings, PORT: '0' },
    stderr: 'ignore',
  });
  const client = new Client({ name: 'test', version: '1' });
  const connected = client.connect(transport, { timeout: 170_000 });
  // The client skips a line that is not JSON in silence, so the pipe itself is read.
  let written = '';
  await expect.poll(() => transport.pid).not.toBeNull();
  transport._process.stdout.on('data', (text) => (written += text));
  await connected;
  const { structuredContent } = await client.callTool({ name: 'ask', arguments: { question: DEFECTIVE } });
  await client.close();
  expect(structuredContent).toMatchObject({
    answer: expect.stringContaining('60'),
    sources: [{ source: 'return-policy.txt' }],
  });
  expect(
    written
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).jsonrpc),
  ).toEqual(['2.0', '2.0']);
});

test('an address that is not one is refused', async () => {
  const place = await newPlace({ embedded: true });
  onTestFinished(place.remove);
  const command = launch(place, { FOOTNOTE_URL: 'localhost' }, 'mcp');
  expect(await command.exited).toBe(1);
  expect(command.output).toContain('FOOTNOTE_URL must be an address');
});
