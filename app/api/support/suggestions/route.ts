import { openRoute } from '@/lib/http/route.ts';
import { suggestQuestions } from '@/lib/support/suggestions.ts';

export const GET = openRoute(async ({ app }) => Response.json({ questions: await suggestQuestions(app) }));
