import { expect, onTestFinished, test } from 'vitest';
import { addCheck } from '../lib/quality/checks/checks.ts';
import { openAt, put } from '../test/support/app.ts';
import { newPlace } from '../test/support/place.ts';
import { launch } from '../test/support/server.ts';

test('with no server running, it opens the database, prints each result and fails if one does', async () => {
  const place = await newPlace();
  onTestFinished(place.remove);
  const app = await openAt(place);
  await put(app, 'gifts.txt', 'Gift wrapping costs $3.');
  await addCheck(app, { question: 'How much is gift wrapping?', expect: ['$5'], refuse: false });
  await addCheck(app, { question: 'What is the capital of France?', expect: [], refuse: true });
  await app.close();

  const command = launch(place, {}, 'check');
  expect(await command.exited).toBe(1);
  expect(command.output).toMatch(/FAIL {2}How much is gift wrapping\?\n.*lacks “\$5”.*\n.*costs \$3/);
  expect(command.output).toContain('pass  What is the capital of France?');
  expect(command.output).toContain('1 passed, 1 failed');
});
