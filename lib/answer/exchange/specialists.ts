import { readFile } from 'node:fs/promises';
import { parse } from 'yaml';
import { z } from 'zod';
import { FootnoteError, messageOf } from '../../common/index.ts';
import { decodeText, parseFilter } from '../../knowledge/index.ts';

const agentSchema = z.strictObject({
  description: z.string().trim().min(1).max(1000),
  instructions: z.string().trim().max(10_000).default(''),
  filter: z.string().trim().min(1).optional(),
  tools: z.array(z.string()).default([]),
  handsOverTo: z.array(z.string()).default([]),
});

const fileSchema = z.strictObject({
  entry: z.string(),
  agents: z.record(z.string().regex(/^[\w-]{1,50}$/, 'a name may have letters, digits, _ and -'), agentSchema),
});

export type Agent = z.infer<typeof agentSchema> & { name: string };

export interface Specialists {
  entry: Agent;
  byName: Map<string, Agent>;
}

/** YAML or JSON. */
export function parseSpecialists(text: string): Specialists {
  const { data, error } = fileSchema.safeParse(parse(text));
  if (error) throw new Error(z.prettifyError(error));
  const byName = new Map(Object.entries(data.agents).map(([name, agent]) => [name, { ...agent, name }]));
  const named = [data.entry, ...[...byName.values()].flatMap(({ handsOverTo }) => handsOverTo)];
  const unknown = named.find((name) => !byName.has(name));
  if (unknown !== undefined) throw new Error(`There is no agent named "${unknown}".`);
  for (const { name, filter } of byName.values()) {
    try {
      if (filter) parseFilter(filter);
    } catch (cause) {
      throw new Error(`In the filter of ${name}: ${messageOf(cause)}`, { cause });
    }
  }
  return { entry: byName.get(data.entry)!, byName };
}

export async function loadSpecialists(path: string): Promise<Specialists> {
  try {
    return parseSpecialists(decodeText(await readFile(path)).text);
  } catch (cause) {
    throw new FootnoteError('setup', `Correct AGENTS_FILE (${path}):\n${messageOf(cause)}`, { cause });
  }
}
