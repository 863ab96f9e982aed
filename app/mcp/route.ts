import { mcpRoute } from '@/lib/api/index.ts';

export const POST = mcpRoute;
