import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

const NAMES = [
  'answer',
  'answer-input',
  'revise',
  'rewrite',
  'review',
  'grade',
  'reader',
  'transcribe',
  'enrich',
] as const;

export type PromptName = (typeof NAMES)[number];

export interface Prompts {
  /** Changes with the wording of any prompt. Recorded with each written answer. */
  version: string;
  render(name: PromptName, values?: Record<string, string>): string;
}

export async function loadPrompts(folder: string): Promise<Prompts> {
  const texts = await Promise.all(NAMES.map((name) => readFile(join(folder, `${name}.md`), 'utf8')));
  return {
    version: createHash('sha256').update(texts.join('\0')).digest('hex').slice(0, 12),
    // One pass, so that a placeholder inside a value stays text.
    render: (name, values = {}) =>
      texts[NAMES.indexOf(name)]!.replace(/\{\{(\w+)\}\}/g, (_, key: string) => values[key] ?? '').trim(),
  };
}
