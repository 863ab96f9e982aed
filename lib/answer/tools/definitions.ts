import { z } from 'zod';
import { driverError, UNIQUE_VIOLATION } from '../../../db/errors.ts';
import {
  deleteTool,
  findTool,
  insertTool,
  listTools,
  type NewTool,
  type Tool,
  updateTool,
} from '../../../db/queries/tools.ts';
import { FootnoteError } from '../../common/index.ts';
import { label, type PlatformContext } from '../../platform/index.ts';
import { CUSTOMER_PLACEHOLDER, PLACEHOLDER } from './http-tool.ts';
import { MAX_TOOLS } from './limits.ts';

export const toolAddress = z
  .string()
  .trim()
  .max(2000)
  .regex(
    /^https?:\/\/[^/?#@{}\\\s]+(?:[/?][^#\s]*)?$/,
    'must start with http:// or https://, and have no password or placeholder in its host',
  )
  .refine((url) => URL.canParse(url), 'must be a web address');

export const toolSecret = z
  .string()
  .trim()
  .regex(/^[ -~]{1,4000}$/, 'must be printable ASCII');

const parameterSchema = z.object({
  name: z.string().regex(/^[a-z]\w{0,49}$/i, 'must be a letter, then letters, digits or _'),
  type: z.enum(['string', 'number', 'integer', 'boolean']).default('string'),
  title: z.string().trim().max(100).optional().describe('What a customer is asked for, such as "Your order number".'),
  description: z.string().trim().max(500).default(''),
  required: z.boolean().default(true),
});

export const toolFields = {
  title: label(100).describe('What customers see, such as "Start a return".'),
  changes: z.boolean().describe('Whether the customer must confirm each call.'),
  needsCustomer: z.boolean().default(true),
};

export const httpToolSchema = z.object({
  name: z.string().regex(/^[a-z][\w-]{0,63}$/i, 'must be a letter, then up to 63 letters, digits, _ or -'),
  description: label(1000).describe('Tells the model when to use it.'),
  ...toolFields,
  method: z.enum(['GET', 'POST', 'PUT', 'PATCH', 'DELETE']).default('GET'),
  url: toolAddress,
  parameters: z.array(parameterSchema).max(20).default([]),
  secretHeader: z
    .string()
    .regex(
      /^(?!(?:host|content-\w+|connection|transfer-encoding|x-customer-id|idempotency-key)$)[a-z][a-z\d-]{0,63}$/i,
      'must be a header name such as Authorization',
    )
    .default('Authorization'),
  secret: toolSecret
    .optional()
    .describe("The header's whole value. Left out of an edit, it stays unless the host changes."),
});

export type HttpToolInput = z.infer<typeof httpToolSchema>;
export type ShownTool = Omit<Tool, 'sealedSecret'> & { hasSecret: boolean };

export const showTool = ({ sealedSecret, ...tool }: Tool): ShownTool => ({ ...tool, hasSecret: sealedSecret !== null });

const noSuchTool = (): FootnoteError =>
  new FootnoteError('not_found', 'There is no such tool. It may have been removed.');

export async function requireTool(app: PlatformContext, id: string): Promise<Tool> {
  return (await findTool(app.db, id)) ?? Promise.reject(noSuchTool());
}

function assertCoherent({ url, parameters, needsCustomer, method, changes }: HttpToolInput): void {
  const refuse = (message: string): never => {
    throw new FootnoteError('invalid_request', message);
  };
  const names = parameters.map(({ name }) => name);
  if (new Set(names).size < names.length) refuse('Two parameters have the same name.');
  if (names.some((name) => /^customer_?id$/i.test(name)))
    refuse("The customer's id comes from their token, so it cannot be a parameter. Write {customerId} in the address.");
  if (!changes && method !== 'GET' && method !== 'POST')
    refuse(`A ${method} changes something, so the customer must confirm it.`);
  for (const [, name] of url.matchAll(PLACEHOLDER)) {
    if (name === CUSTOMER_PLACEHOLDER && !needsCustomer)
      refuse('An address with {customerId} needs a signed-in customer.');
    if (name !== CUSTOMER_PLACEHOLDER && !parameters.some((parameter) => parameter.name === name && parameter.required))
      refuse(`The address has {${name}}, so add a required parameter of that name.`);
  }
}

const ifNameIsTaken =
  (name: string) =>
  (error: unknown): Promise<never> =>
    Promise.reject(
      driverError(error).code === UNIQUE_VIOLATION
        ? new FootnoteError('conflict', `There is already a tool named ${name}.`)
        : error,
    );

export async function addTool(app: PlatformContext, tool: Omit<NewTool, 'createdAt'>): Promise<Tool> {
  if ((await listTools(app.db)).length >= MAX_TOOLS)
    throw new FootnoteError('conflict', `There may be at most ${MAX_TOOLS} tools. Remove one first.`);
  return insertTool(app.db, { ...tool, createdAt: app.now() }).catch(ifNameIsTaken(tool.name));
}

/** Adds an HTTP tool, or with `id` replaces one. */
export async function saveHttpTool(app: PlatformContext, input: HttpToolInput, id?: string): Promise<Tool> {
  assertCoherent(input);
  const { method, url, secretHeader, secret, parameters, ...described } = input;
  const inputSchema = {
    type: 'object',
    properties: Object.fromEntries(
      parameters.map(({ name, type, title, description }) => [name, { type, ...(title && { title }), description }]),
    ),
    required: parameters.filter(({ required }) => required).map(({ name }) => name),
    additionalProperties: false,
  };
  const tool = {
    ...described,
    inputSchema,
    http: { method, url, secretHeader },
    sealedSecret: secret ? app.vault.seal(secret) : null,
  };
  if (!id) return addTool(app, tool);

  const before = await requireTool(app, id);
  if (!before.http)
    throw new FootnoteError('conflict', 'This tool belongs to an MCP server. Remove it and allow it again.');
  // A stored secret never follows a tool to another host, or editing would be a way to read it.
  if (new URL(before.http.url).origin === new URL(url).origin) tool.sealedSecret ??= before.sealedSecret;
  return (await updateTool(app.db, id, tool).catch(ifNameIsTaken(tool.name))) ?? Promise.reject(noSuchTool());
}

export async function removeTool(app: PlatformContext, id: string): Promise<Tool> {
  return (await deleteTool(app.db, id)) ?? Promise.reject(noSuchTool());
}

export const showTools = async (app: PlatformContext): Promise<ShownTool[]> => (await listTools(app.db)).map(showTool);
