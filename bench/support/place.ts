import { mkdtemp } from 'node:fs/promises';
import { join } from 'node:path';
import type { Footnote } from '../../lib/runtime/footnote.ts';
import { openFootnote } from '../../lib/runtime/open.ts';
import { PACKAGE_ROOT } from '../../lib/platform/config/paths.ts';
import type { Setup } from './measure.ts';
import { parseConfig } from '../../lib/runtime/parse-config.ts';

export type Settings = Record<string, string | undefined>;

export interface Place {
  folder: string;
  /** As the knowledge base, it keeps the sample shop out. */
  emptyFolder: string;
  settings: Settings & { DATA_DIR: string };
  remove(): Promise<void>;
}

export const CACHE_FOLDER = join(PACKAGE_ROOT, '.cache', 'bench');

/** The tests' helpers carry no types, so each is given the shape that is used of it. */
export const testHelper = <Exports>(name: string): Promise<Exports> => import(`../../test/support/${name}.ts`);

/** An empty database: on the Postgres at TEST_DATABASE_URL, or else embedded. */
export async function emptyPlace({ defer }: Pick<Setup, 'defer'>, options?: { embedded: boolean }): Promise<Place> {
  const { newPlace } = await testHelper<{ newPlace(options?: object): Promise<Place> }>('place');
  const place = await newPlace(options);
  defer(place.remove);
  // Tests keep to one thread. Benchmarks run at the defaults.
  delete place.settings.MODEL_THREADS;
  return { ...place, emptyFolder: await mkdtemp(join(place.folder, 'empty-')) };
}

export const openIn = (place: Place, settings: Settings = {}): Promise<Footnote> =>
  openFootnote(parseConfig({ LOG_LEVEL: 'silent', ...place.settings, ...settings }));
