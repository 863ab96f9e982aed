import { createHash } from 'node:crypto';
import { DatabaseSync } from 'node:sqlite';
import type { RelevanceModels } from '../../lib/models/types.ts';

/** Keeps every model result in a file, so that fitting again after a change takes minutes, not an hour. */
export function rememberingResults(relevance: RelevanceModels, path: string): RelevanceModels {
  const file = new DatabaseSync(path);
  file.exec(`pragma journal_mode = wal; pragma synchronous = off; pragma busy_timeout = 10000;
    create table if not exists results (key text primary key, value text)`);
  const read = file.prepare('select value from results where key = ?');
  const write = file.prepare('insert or replace into results values (?, ?)');

  async function recall<Text, Result>(
    call: unknown,
    texts: Text[],
    compute: (texts: Text[]) => Promise<Result[]>,
  ): Promise<Result[]> {
    const keyOf = (text: Text): string =>
      createHash('sha1')
        .update(JSON.stringify([call, text]))
        .digest('base64');
    const unknown = texts.filter((text) => !read.get(keyOf(text)));
    const computed = unknown.length > 0 ? await compute(unknown) : [];
    for (const [index, result] of computed.entries()) write.run(keyOf(unknown[index]!), JSON.stringify(result));
    return texts.map((text) => JSON.parse(String(read.get(keyOf(text))!.value)));
  }

  return {
    ...relevance,
    rerank: (question, texts) => recall(['rerank', question], texts, (fresh) => relevance.rerank(question, fresh)),
    align: (words, texts) => recall(['align', words], texts, (fresh) => relevance.align(words, fresh)),
    async alignParts(words, passages) {
      const aligned = await recall(['alignParts', words], passages, async (fresh) => {
        const { small, large } = await relevance.alignParts(words, fresh);
        return fresh.map((_, index) => ({ small: small?.[index], large: large[index]! }));
      });
      return {
        small: aligned[0]?.small && aligned.map(({ small }) => small!),
        large: aligned.map(({ large }) => large),
      };
    },
  };
}
