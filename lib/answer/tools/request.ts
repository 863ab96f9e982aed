import type { ToolArguments } from '../../../db/schema/tools.ts';

export interface ToolRequest {
  arguments: ToolArguments;
  /** From the customer's token, never from a model. */
  customerId?: string;
  idempotencyKey?: string;
}

export interface ToolReply {
  /** False when the system understood and said no. */
  ok: boolean;
  text: string;
}

export function identifyingHeaders({ customerId, idempotencyKey }: ToolRequest): Record<string, string> {
  return {
    ...(customerId && { 'X-Customer-Id': customerId }),
    ...(idempotencyKey && { 'Idempotency-Key': idempotencyKey }),
  };
}
