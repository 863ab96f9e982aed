import { DatabaseSync } from 'node:sqlite';

/**
 * Takes an operating-system lock on a file, or returns null when another process holds it.
 * SQLite is Node's only portable way to such a lock, and unlike a pid file it cannot outlive a crash.
 */
export function tryLock(path: string): (() => void) | null {
  const file = new DatabaseSync(path);
  try {
    file.exec('pragma journal_mode = off; begin exclusive');
    return () => file.close();
  } catch (error) {
    file.close();
    if (error instanceof Error && error.message.includes('locked')) return null;
    throw error;
  }
}
