import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';

export interface Prompts {
  /** Changes with the wording of any prompt. Recorded with each written answer. */
  version: string;
  /** The text of `prompts/NAME.md`, with its placeholders unfilled. */
  template(name: string): string;
  render(name: string, values?: Record<string, string>): string;
}

/** One pass, so that a placeholder inside a value stays text. */
export function fillTemplate(template: string, values: Record<string, string> = {}): string {
  return template
    .replace(/\{\{(\w+)\}\}/g, (_, key: string) => (Object.hasOwn(values, key) ? values[key]! : ''))
    .trim();
}

export async function loadPrompts(folder: string): Promise<Prompts> {
  const texts = new Map<string, string>();
  for (const file of (await readdir(folder)).filter((name) => name.endsWith('.md')).sort()) {
    texts.set(basename(file, '.md'), await readFile(join(folder, file), 'utf8'));
  }
  function template(name: string): string {
    const text = texts.get(name);
    if (text === undefined) throw new Error(`There is no prompts/${name}.md.`);
    return text;
  }
  return {
    version: createHash('sha256')
      .update([...texts.values()].join('\0'))
      .digest('hex')
      .slice(0, 12),
    template,
    render: (name, values) => fillTemplate(template(name), values),
  };
}
