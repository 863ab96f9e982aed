import { z } from 'zod';
import { embedPattern, embedText, likeness } from '../../lib/helpdesk/reviews/likeness.ts';
import { STARTER_PATTERNS } from '../../lib/helpdesk/reviews/starter-patterns.ts';
import { runScript, share } from './script.ts';

/** Model-labelled. `pattern` names the starter pattern that the reply shows, if any. */
const Reply = z.object({ text: z.string(), pattern: z.string().nullable() });

await runScript(Reply, async ({ relevance, files }) => {
  const patterns = await Promise.all(
    STARTER_PATTERNS.map(async (pattern) => ({ name: pattern.name, ...(await embedPattern(relevance, pattern)) })),
  );
  for (const { path, rows } of files) {
    const [caught, held]: [boolean[], boolean[]] = [[], []];
    for (const { text, pattern } of rows) {
      const pieces = await embedText(relevance, text);
      const close = patterns.filter((vectors) => likeness(pieces, vectors).close).map(({ name }) => name);
      if (pattern) caught.push(close.includes(pattern));
      else held.push(close.length > 0);
    }
    console.log(`${path}: mistakes caught ${share(caught)}, ordinary replies held ${share(held)}`);
  }
});
