import { z } from 'zod';
import {
  deleteToolServer,
  findToolServer,
  insertToolServer,
  listToolServers,
  type Tool,
  type ToolServer,
} from '../../../db/queries/tools.ts';
import { FootnoteError, storable, storableJson, truncate } from '../../common/index.ts';
import type { PlatformContext } from '../../platform/index.ts';
import { compileInputSchema } from './arguments.ts';
import { addTool, toolAddress, toolFields, toolSecret } from './definitions.ts';
import { listOfferedTools } from './mcp-tool.ts';

const MAX_SCHEMA_LENGTH = 20_000;

export const serverSchema = z.object({
  name: z
    .string()
    .trim()
    .regex(/^[a-z][\w-]{0,19}$/i, 'must be a letter, then up to 19 letters, digits, _ or -'),
  url: toolAddress,
  secret: toolSecret.optional().describe('Sent as a bearer token.'),
});

export const allowanceSchema = z.object({
  name: z.string().max(200).describe("The server's name for the tool."),
  ...toolFields,
  customerArgument: z.string().max(200).optional().describe("The argument to fill with the customer's id."),
});

export type ShownServer = Omit<ToolServer, 'sealedSecret'>;

export const showServer = ({ sealedSecret: _secret, ...server }: ToolServer): ShownServer => server;

export async function requireToolServer(app: PlatformContext, id: string): Promise<ToolServer> {
  const server = await findToolServer(app.db, id);
  if (!server) throw new FootnoteError('not_found', 'There is no such server. It may have been removed.');
  return server;
}

/** It must answer. None of its tools is allowed yet. */
export async function addToolServer(
  app: PlatformContext,
  { name, url, secret }: z.infer<typeof serverSchema>,
): Promise<ToolServer> {
  const server = { name, url, sealedSecret: secret ? app.vault.seal(secret) : null, createdAt: app.now() };
  await listOfferedTools(app, server);
  return insertToolServer(app.db, server);
}

const objectSchema = z.looseObject({
  properties: z.record(z.string(), z.unknown()).default({}),
  required: z.array(z.string()).default([]),
});

/** Keeps the description and schema as they are now, so that the server cannot later put other words before the model. */
export async function allowRemoteTool(
  app: PlatformContext,
  serverId: string,
  { name, customerArgument, ...rest }: z.infer<typeof allowanceSchema>,
): Promise<Tool> {
  const server = await requireToolServer(app, serverId);
  const offered = (await listOfferedTools(app, server)).find((tool) => tool.name === name);
  if (!offered) throw new FootnoteError('not_found', 'The server offers no tool of that name.');
  const { data: schema } = objectSchema.safeParse(storableJson(offered.inputSchema, "The tool's input schema"));
  if (!schema || JSON.stringify(schema).length > MAX_SCHEMA_LENGTH)
    throw new FootnoteError('invalid_request', "The tool's input schema is malformed, or over 20,000 characters.");
  if (customerArgument && !Object.hasOwn(schema.properties, customerArgument))
    throw new FootnoteError('invalid_request', `The tool has no argument named ${customerArgument}.`);
  const exposed = Object.keys(schema.properties).find(
    (argument) => /^customer_?id$/i.test(argument) && argument !== customerArgument,
  );
  if (exposed)
    throw new FootnoteError(
      'invalid_request',
      `A model must not choose ${exposed}. Have it filled with the customer's id.`,
    );

  const inputSchema = {
    ...schema,
    properties: Object.fromEntries(
      Object.entries(schema.properties).filter(([argument]) => argument !== customerArgument),
    ),
    required: schema.required.filter((argument) => argument !== customerArgument),
  };
  compileInputSchema(inputSchema);
  return addTool(app, {
    ...rest,
    needsCustomer: rest.needsCustomer || Boolean(customerArgument),
    name: `${server.name}_${name}`.replace(/[^\w-]/g, '_').slice(0, 64),
    description: storable(truncate(offered.description, 1000)) || rest.title,
    inputSchema,
    serverId,
    remote: { name, customerArgument },
  });
}

export const showServers = async (app: PlatformContext): Promise<ShownServer[]> =>
  (await listToolServers(app.db)).map(showServer);

/** Its tools go with it. */
export async function removeToolServer(app: PlatformContext, id: string): Promise<ToolServer> {
  const server = await requireToolServer(app, id);
  await deleteToolServer(app.db, id);
  return server;
}
