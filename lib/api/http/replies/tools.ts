import { z } from 'zod';

export const jsonObject = z.record(z.string(), z.unknown());

export const toolReply = z
  .object({
    id: z.string(),
    name: z.string(),
    title: z.string(),
    description: z.string(),
    inputSchema: jsonObject,
    changes: z.boolean(),
    needsCustomer: z.boolean(),
    http: z.object({ method: z.string(), url: z.string(), secretHeader: z.string() }).nullable(),
    hasSecret: z.boolean(),
    serverId: z.string().nullable(),
    remote: z.object({ name: z.string(), customerArgument: z.string().optional() }).nullable(),
    createdAt: z.date(),
  })
  .meta({ id: 'Tool' });

export const toolServerReply = z.object({ id: z.string(), name: z.string(), url: z.string(), createdAt: z.date() });
