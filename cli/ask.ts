import { parseArgs } from 'node:util';
import type { Source } from '../db/schema/conversations.ts';
import type { Answer } from '../lib/answer/answer.ts';
import { FootnoteError } from '../lib/common/errors.ts';
import { parseConfig } from '../lib/runtime/parse-config.ts';
import { showProgress } from './progress.ts';
import { openOrServer } from './running-server.ts';
import { oneLine, printable, printableJson } from './terminal.ts';

const OPTIONS = {
  json: { type: 'boolean' },
  url: { type: 'string' },
  'as-of': { type: 'string' },
  filter: { type: 'string' },
  conversation: { type: 'string' },
} as const;

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const question = positionals.join(' ').trim();
  if (!question) throw new FootnoteError('setup', 'Give a question: footnote ask "Do you ship abroad?"');
  const asked = { question, asOf: values['as-of'], filter: values.filter, conversationId: values.conversation };

  const onProgress = showProgress();
  const { app, server, close } = await openOrServer(parseConfig(process.env), values.url, onProgress);
  try {
    const answer = app
      ? await (await import('./in-process.ts')).askHere(app, asked, onProgress)
      : await server.json<Answer>('POST', '/api/support/chat', asked);
    console.log(values.json ? printableJson(answer) : formatAnswer(answer));
    if (!values.json && (process.stdout.isTTY || answer.status === 'confirm'))
      console.error(`\nTo follow up, add --conversation ${oneLine(answer.conversationId)}`);
  } finally {
    await close();
  }
}

export function formatAnswer({ answer, citations, sources, related, choices = [] }: Answer): string {
  const text = citations
    .toSorted((a, b) => b.end - a.end || b.source - a.source)
    .reduce((marked, { end, source }) => `${marked.slice(0, end)} [${source + 1}]${marked.slice(end)}`, answer);
  const cited = sources.map((source, index) => `[${index + 1}] ${placeOf(source)}\n${quoted(source.text)}`);
  const close = [...new Set(related.map((source) => `- ${oneLine(source.title)} (${placeOf(source)})`))];
  const narrower = choices.map(({ label, question }) => oneLine(`- ${label}: ${question}`));
  return printable(
    [
      text,
      ...(narrower.length > 0 ? [['For one of them, ask:', ...narrower].join('\n')] : []),
      ...(cited.length > 0 ? ['Sources', ...cited] : []),
      ...(close.length > 0 ? [['These may help:', ...close].join('\n')] : []),
    ].join('\n\n'),
  );
}

function placeOf({ source, heading, page, url }: Source): string {
  return oneLine([source, heading, page && `page ${page}`, url !== source && url].filter(Boolean).join(', '));
}

const quoted = (passage: string): string => passage.trim().replace(/^(?=.)/gm, '    ');
