const REST = 'Running';

/** In the order of the reference, each with the first parts of its paths after `/api`. */
const SUBJECTS: Record<string, string[]> = {
  Asking: ['support', 'chat', 'providers', 'widget.js', 'widget-words.js'],
  'OpenAI, MCP and extraction': ['v1', 'mcp', 'extract'],
  Documents: ['documents', 'semantic-search', 'admin', 'crawls', 'jobs', 'sample'],
  'Conversations and quality': ['conversations', 'overview', 'gaps', 'answers', 'taught', 'checks', 'playground'],
  'Tickets and reviews': ['tickets', 'triage', 'draft-reply', 'reviews', 'patterns', 'analytics'],
  Tools: ['tools', 'tool-servers', 'agents'],
  Access: ['session', 'join', 'members', 'invitations', 'keys', 'audit'],
  'Settings and privacy': ['settings', 'logo', 'privacy'],
  [REST]: ['health', 'metrics', 'doctor', 'backup'],
};

export const TAGS = Object.keys(SUBJECTS);

export const withoutPrefix = (path: string): string => path.replace(/^\/(api\/)?/, '');

const subjectOf = (path: string): string => withoutPrefix(path).split('/')[0]!;

export const tagOf = (path: string): string => TAGS.find((tag) => SUBJECTS[tag]?.includes(subjectOf(path))) ?? REST;

/** Where a path stands among the others of its tag. */
export const placeOf = (path: string): number => SUBJECTS[tagOf(path)]?.indexOf(subjectOf(path)) ?? 0;
