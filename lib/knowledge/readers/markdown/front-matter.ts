import { parse } from 'yaml';
import { isUnpublished } from '../unpublished.ts';

export interface FrontMatter {
  /** The text after it. */
  body: string;
  title?: string;
  isDraft: boolean;
}

const MAX_LENGTH = 20_000;
const FIELD = /^["']?([\w-]+)["']? *[:=] *["']?(.*?)["']?(?: +#.*)?$/;

/** The fields that site generators put before a text, in YAML or TOML. */
export function frontMatterOf(markdown: string): FrontMatter {
  const [whole, , text = ''] =
    /^\n*(---|\+\+\+) *\n((?:.*\n)*?)(?:\1|\.\.\.) *(?:\n|$)/.exec(markdown.slice(0, MAX_LENGTH)) ?? [];
  const lines = text.split('\n').filter((line) => /^[^\s#]/.test(line));
  // Prose may also stand between two rules.
  const isFields =
    lines.some((line) => FIELD.test(line)) &&
    lines.every((line) => /^(?:["']?[\w:.-][\w:. -]{0,40}["']? *[:=]|[-[\]{}])/.test(line));
  if (!whole || !isFields) return { body: markdown, isDraft: false };
  const fields = fieldsOf(text);
  const title = /^(?:string|number)$/.test(typeof fields.title) ? String(fields.title) : undefined;
  return { body: markdown.slice(whole.length), title, isDraft: isUnpublished(fields) };
}

function fieldsOf(text: string): Record<string, unknown> {
  try {
    const fields: unknown = parse(text, { logLevel: 'error' });
    if (typeof fields === 'object' && fields !== null && !Array.isArray(fields) && !/^\w+ *=/m.test(text))
      return { ...fields };
  } catch {
    // Such as a title with a colon and no quotes.
  }
  const [topLevel = ''] = text.split(/^\[/m);
  return Object.fromEntries(topLevel.split('\n').map((line) => FIELD.exec(line.trimEnd())?.slice(1) ?? ['', '']));
}
