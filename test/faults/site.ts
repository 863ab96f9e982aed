import { newPlace } from '../support/place.ts';
import { launch } from '../support/server.ts';
import { clientOf, inTime, TOKEN } from './client.ts';

/**
 * One install: a web process, and on a real Postgres a worker beside it. `defer` is given what ends
 * them, and `settings` may name a database or a folder of the scenario's own.
 */
export async function newSite({ database, defer, watch }, settings = {}) {
  const place = await newPlace({ embedded: database === 'embedded' || 'DATABASE_URL' in settings });
  defer(place.remove);
  const all = { ...place.settings, ADMIN_TOKEN: TOKEN, RUN_JOBS: String(database === 'embedded'), ...settings };
  const site = {
    settings: all,
    roles: database === 'embedded' ? ['web'] : ['web', 'worker'],
    launch(role) {
      const running = launch(place, all, role === 'web' ? 'start' : 'worker');
      defer(() => inTime(`the ${role} process's end`, running.stop('SIGKILL')));
      watch(role, running);
      return (site[role] = running);
    },
    async ready(role) {
      if (role === 'worker') return inTime("the worker's start", site.worker.printed(/waiting for jobs/));
      site.client = clientOf(await inTime("the server's start", site.web.ready()));
    },
    start: (roles = site.roles) => Promise.all(roles.map((role) => site.launch(role) && site.ready(role))),
    stop: () => inTime('the shutdown', Promise.all(site.roles.map((role) => site[role].stop()))),
  };
  return site;
}
