import { FootnoteError } from '../common/errors.ts';
import { unmetModelNeeds } from '../models/unmet-needs.ts';
import { type Config, SETTINGS } from '../platform/config/config.ts';

/** Names every wrong setting at once. An empty value counts as unset. */
export function parseConfig(environment: Record<string, string | undefined>): Config {
  const given = Object.entries(environment)
    .filter(([, value]) => value?.trim())
    .map(([name, value]) => [name, name.endsWith('_PREFIX') ? value : value?.trim()]);
  const { data: config, error } = SETTINGS.safeParse(Object.fromEntries(given));
  const problems = config
    ? unmetNeeds(config)
    : error.issues.map((issue) => `${String(issue.path[0])} ${issue.message}`);
  if (config && problems.length === 0) return config;
  const list = [...new Set(problems)].map((problem) => `  - ${problem}`).join('\n');
  throw new FootnoteError('setup', `Correct these settings in the environment or in .env:\n${list}`);
}

function unmetNeeds(config: Config): string[] {
  return [
    ...unmetModelNeeds(config),
    ...(!config.RUN_JOBS && !config.DATABASE_URL
      ? ['RUN_JOBS=off needs DATABASE_URL, so that a worker can run the jobs']
      : []),
  ];
}
