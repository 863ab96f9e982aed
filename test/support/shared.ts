import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** Real third-party files, kept beside the checkout because they may not be redistributed. */
export const SHARED = join(import.meta.dirname, '..', '..', '..', 'shared');
export const hasShared = existsSync(join(SHARED, 'documents'));

/** A test name that says why the test was skipped. */
export const needingShared = (name) => (hasShared ? name : `${name} (skipped: ../shared is absent)`);
