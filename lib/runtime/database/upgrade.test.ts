import { globSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { KNOWN_MIGRATIONS, listAppliedMigrations } from '../../../db/backup/catalogue.ts';
import { listChecks } from '../../../db/queries/checks.ts';
import { THROW_AWAY } from '../../../test/fixtures/throw-away.ts';
import { answerTo, openAt, rowsOf, searchFor } from '../../../test/support/app.ts';
import { newPlace } from '../../../test/support/place.ts';
import { holderOf } from '../../platform/access/keys.ts';
import { startWorker } from '../worker.ts';
import { runCheck } from '../../quality/checks/run-checks.ts';
import { PACKAGE_ROOT } from '../../platform/config/paths.ts';
import { diagnoseRunning } from '../doctor/doctor.ts';
import { waitForJob } from '../../platform/jobs/jobs.ts';
import { loadSecret, loadSettings } from '../../platform/settings/settings.ts';
import { requestHandoff } from '../../helpdesk/tickets/customer.ts';
import { restoreBackup } from './restore.ts';
import { parseConfig } from '../parse-config.ts';

const FOLDER = join(PACKAGE_ROOT, 'test', 'fixtures');
const FIXTURES = globSync('*.backup', { cwd: FOLDER });
const COUNTS = { documents: 8, revisions: 10, conversations: 3, tickets: 1, members: 1, tools: 1, sites: 1, jobs: 2 };

test('there is a fixture of the first release', () => expect(FIXTURES).toContain('release-0.1.0.backup'));

test.each(FIXTURES)('%s restores into this release, and works', async (name) => {
  const place = await newPlace();
  const { notes } = await restoreBackup(parseConfig(place.settings), join(FOLDER, name));
  const app = await openAt(place);
  onTestFinished(() => app.close().then(place.remove));
  expect(notes).toEqual([]);
  expect(await listAppliedMigrations(app.db)).toEqual(KNOWN_MIGRATIONS);
  const counts = Object.keys(COUNTS).map((table) => `(select count(*)::int from ${table}) as ${table}`);
  expect(await rowsOf(app, `select ${counts}`)).toEqual([COUNTS]);

  expect(app.adminToken).toBe(THROW_AWAY.adminToken);
  expect(await loadSecret(app, 'customerTokenSecret')).toBe(THROW_AWAY.customerTokenSecret);
  expect((await loadSettings(app)).companyName).toBe('Fixture Shop');
  expect((await holderOf(app, THROW_AWAY.apiKey)).scopes).toEqual(['ask']);
  expect((await app.sessions.signIn(THROW_AWAY.email, THROW_AWAY.password)).has('Set-Cookie')).toBe(true);
  expect(await rowsOf(app, 'select comment from messages where helpful')).toEqual([{ comment: 'Très clair 👍' }]);

  const [check] = await listChecks(app.db, 1);
  expect((await runCheck(app, check)).passed).toBe(true);
  expect((await answerTo(app, 'Can I collect my order in person?')).answer).toContain('warehouse desk');
  const wrapping = 'How much does gift wrapping cost?';
  expect((await answerTo(app, wrapping)).answer).toContain('$4');
  expect((await answerTo(app, wrapping, { asOf: new Date('2999-06-01') })).answer).toContain('$6');
  const findsDiscount = async (audience) =>
    JSON.stringify(await searchFor(app, 'staff discount on laptops', { audience })).includes('35%');
  expect([await findsDiscount('staff'), await findsDiscount('customer')]).toEqual([true, false]);

  const { conversationId } = await answerTo(app, 'Do you sell canoes?');
  await requestHandoff(app, { conversationId });
  expect(await rowsOf(app, 'select number::int from tickets order by 1')).toEqual([{ number: 1 }, { number: 2 }]);

  const [waiting] = await rowsOf(app, "select id from jobs where state = 'queued'");
  await startWorker(app);
  expect((await waitForJob(app, waiting.id)).state).toBe('done');
  expect((await answerTo(app, 'How long does engraving take?')).answer).toContain('11 working days');

  const { findings } = await diagnoseRunning(app);
  expect(findings.filter(({ status }) => status === 'failure')).toEqual([]);
});
