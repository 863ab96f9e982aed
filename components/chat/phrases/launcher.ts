import type { LauncherWords } from '@/lib/api/index.ts';
import type { Locale } from './choose.ts';
import { directionOf, fill } from './text.ts';

/** The few phrases that the widget needs before its frame has loaded. */
export function launcherWords({ tag, phrases }: Locale, company: string): LauncherWords {
  const { title, loading, unavailable, unread } = phrases;
  return { lang: tag, dir: directionOf(tag), title: fill(title, { company }), loading, unavailable, unread };
}
