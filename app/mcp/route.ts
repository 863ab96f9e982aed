import { mcpRoute } from '@/lib/mcp/route.ts';

export const POST = mcpRoute;
