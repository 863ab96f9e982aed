import { expect, it } from 'vitest';
import { put, rowsOf, useFootnote } from '../../../test/support/app.ts';
import { createKey } from '../../platform/access/keys.ts';
import { createScrapes } from './scrapes.ts';

const context = useFootnote();

const withKey = (key) => new Request('http://localhost/metrics', { headers: { Authorization: `Bearer ${key}` } });
const withQueries = (app, query) => ({
  ...app,
  db: {
    execute: query,
    select: () => {
      throw new Error('Down.');
    },
  },
});
const down = (app) => withQueries(app, () => Promise.reject(new Error('Down.')));

it('gives the documents and chunks in force, and the jobs by state', async () => {
  const { app } = context;
  await put(app, 'a.txt', 'An old text.');
  await put(app, 'a.txt', 'Returns take 30 days.');
  await put(app, 'b.txt', 'Shipping is free.');
  await rowsOf(
    app,
    `insert into jobs (id, kind, subject, state, input, created_at, updated_at)
     select gen_random_uuid(), 'upload', 'a', state, '{}', now(), now()
     from unnest(array['queued', 'queued', 'failed', 'done']) state`,
  );
  expect((await createScrapes().metrics(app)).split('\n')).toEqual(
    expect.arrayContaining([
      'footnote_database_up 1',
      'footnote_documents 2',
      'footnote_chunks 2',
      'footnote_jobs{state="queued"} 2',
      'footnote_jobs{state="running"} 0',
      'footnote_jobs{state="failed"} 1',
    ]),
  );
});

it('leaves the totals out when the database is down or stuck, and asks a stuck one once', async () => {
  const scrapes = createScrapes();
  let queries = 0;
  const stuck = withQueries(context.app, () => new Promise(() => (queries += 1)));
  const whenDown = await scrapes.metrics(down(context.app));
  for (const metrics of [whenDown, ...(await Promise.all([scrapes.metrics(stuck), scrapes.metrics(stuck)]))]) {
    expect(metrics).toContain('footnote_database_up 0\n');
    expect(metrics).toContain('footnote_shed_total 0\n');
    expect(metrics).not.toContain('footnote_documents');
  }
  expect(queries).toBe(1);
});

it('admits during an outage only a key that was good at its last scrape', async () => {
  const { app } = context;
  const { identify } = createScrapes();
  const { key } = await createKey(app, 'Prometheus', ['ask']);
  await expect(identify(down(app), withKey(key))).rejects.toThrow('Down.');
  await identify(app, withKey(key));
  expect(await identify(down(app), withKey(key))).toMatchObject({ name: 'Key "Prometheus"' });

  await rowsOf(app, 'update api_keys set revoked_at = now()');
  expect(await identify(app, withKey(key))).toBeUndefined();
  await expect(identify(down(app), withKey(key))).rejects.toThrow('Down.');
});
