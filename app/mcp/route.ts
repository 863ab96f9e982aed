import { mcpRoute } from '@/lib/api/mcp/route.ts';

export const POST = mcpRoute;
