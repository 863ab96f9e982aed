export interface Command {
  summary: string;
  /** What follows the command's name. */
  usage?: string;
  details?: string;
  load(): Promise<{ run(args: string[]): Promise<void> }>;
}

const URL_OPTION = '  --url ADDRESS      use the server there, with FOOTNOTE_KEY or the admin token';

/** A command's code is loaded only when it runs. */
export const COMMANDS: Record<string, Command> = {
  start: {
    summary: 'Serve the chat, the console and the API',
    details: `Listens on HOST and PORT (127.0.0.1:3000) and keeps its data in DATA_DIR (./data).
It serves a sample shop, or the files in KNOWLEDGE_BASE_DIR.`,
    load: () => import('./start.ts'),
  },
  ask: {
    summary: 'Print the answer to a question, with its sources',
    usage: 'QUESTION [options]',
    details: `  --json             print the API's reply
  --as-of DATE       answer from the documents in force then, such as 2026-03-01
  --filter FILTER    only documents whose metadata match, such as "country == 'UK'"
  --conversation ID  ask a follow-up
${URL_OPTION}`,
    load: () => import('./ask.ts'),
  },
  ingest: {
    summary: 'Add or update documents from files and folders',
    usage: 'PATH... [options]',
    details: `  --internal         for staff only; customers are never answered from them
  --draft            hold them until they are published in the console
  --json             print the results as JSON
${URL_OPTION}

A file that cannot be used is skipped, and the exit code is then 1.`,
    load: () => import('./ingest.ts'),
  },
  check: {
    summary: 'Run the saved checks, and exit with 1 if one fails',
    usage: '[options]',
    details: URL_OPTION,
    load: () => import('./check.ts'),
  },
  backup: {
    summary: 'Write the database to a file',
    usage: '[FILE] [options]',
    details: URL_OPTION,
    load: () => import('./backup.ts'),
  },
  restore: {
    summary: 'Load a backup, into the embedded database or a real Postgres',
    usage: 'FILE [options]',
    details: '  --replace          overwrite what the database holds',
    load: () => import('./restore.ts'),
  },
  doctor: {
    summary: 'Check the database, models, keys and index',
    usage: '[options]',
    details: `  --json             print the findings as JSON\n${URL_OPTION}`,
    load: () => import('./doctor.ts'),
  },
  worker: {
    summary: 'Run background jobs apart from the server',
    details: 'Needs DATABASE_URL.',
    load: () => import('./worker.ts'),
  },
  mcp: {
    summary: 'Serve the Model Context Protocol over stdio',
    details: 'FOOTNOTE_URL names a server to pass the messages to, and FOOTNOTE_KEY the key to act with.',
    load: () => import('./mcp.ts'),
  },
  eval: {
    summary: 'Score a set of questions, on a database of its own',
    usage: 'FOLDER [options]',
    details: 'With no arguments, it lists its options.',
    load: () => import('./eval.ts'),
  },
  build: {
    summary: 'Build the web pages of a clone, if they are stale',
    load: () => import('./build.ts'),
  },
};

export const overview =
  (): string => `Footnote answers questions from your documents, and shows the passage behind each answer.

Usage: footnote COMMAND [options]

${Object.entries(COMMANDS)
  .map(([name, { summary }]) => `  ${name.padEnd(9)}${summary}`)
  .join('\n')}

Settings come from the environment and from .env in this folder.
footnote COMMAND --help describes a command, and footnote --version prints the version.`;

export function helpOf(name: string, { summary, usage = '', details }: Command): string {
  return [`${summary}.`, `Usage: footnote ${name} ${usage}`.trim(), details].filter(Boolean).join('\n\n');
}
