// Runs Schemathesis against a throw-away server. Arguments are passed on to `schemathesis run`.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { createMcpHandler, McpServer } from '@modelcontextprotocol/server';
import { SignJWT } from 'jose';
import { SMTPServer } from 'smtp-server';
import { newPlace } from './support/place.ts';
import { launch } from './support/server.ts';

const SCHEMATHESIS = process.env.SCHEMATHESIS ?? 'schemathesis';
const CHECKS = 'not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance';
const DEFAULTS = ['--seed=1', '--max-examples=10', '--phases=examples,coverage,fuzzing', '--generation-database=none'];
/** A preview or a run of the checks asks many questions in one request. */
const LIMITS = ['--request-timeout=120', '--max-redirects=0'];
const TOKEN = crypto.randomUUID();
const PAGE =
  '<title>Opening hours</title><main><h1>Opening hours</h1><p>The shop opens at nine on weekdays.</p></main>';

/** Stands in for every help site, webhook, tool and MCP server that Footnote is told about. */
async function startWeb() {
  const mcp = createMcpHandler(() => {
    const tools = new McpServer({ name: 'stand-in', version: '1' });
    tools.registerTool('hours', { description: 'Opening hours' }, () => ({
      content: [{ type: 'text', text: 'Nine' }],
    }));
    return tools;
  });
  const server = createServer(async (request, response) => {
    const { url, method, headers } = request;
    const body = await buffer(request);
    if (url !== '/mcp') return response.writeHead(200, { 'Content-Type': 'text/html' }).end(PAGE);
    const init = { method, headers, body: body.length > 0 ? body : undefined };
    const reply = await mcp.fetch(new Request('http://127.0.0.1/mcp', init));
    response.writeHead(reply.status, Object.fromEntries(reply.headers)).end(await reply.text());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { port: server.address().port, close: () => server.close().closeAllConnections() };
}

async function startMail() {
  const smtp = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    onData: (message, _, done) => message.resume().on('end', done),
  });
  await once(smtp.listen(0, '127.0.0.1'), 'listening');
  return { port: smtp.server.address().port, close: () => smtp.close() };
}

async function fuzz(url, folder, env) {
  const options = [`--checks=${CHECKS}`, `--header=Authorization: Bearer ${TOKEN}`, '--suppress-health-check=all'];
  const args = ['run', `${url}/openapi.json`, ...options, ...LIMITS, ...DEFAULTS, ...process.argv.slice(2)];
  const hooks = { SCHEMATHESIS_HOOKS: join(import.meta.dirname, 'fuzz-api.py'), PYTHONDONTWRITEBYTECODE: '1' };
  const child = spawn(SCHEMATHESIS, args, { cwd: folder, stdio: 'inherit', env: { ...process.env, ...hooks, ...env } });
  return (await once(child, 'close'))[0] ?? 1;
}

if (spawnSync(SCHEMATHESIS, ['--version']).status !== 0) {
  console.error('Schemathesis is not installed. Run pip install schemathesis, or set SCHEMATHESIS to its full path.');
  process.exit(1);
}

const [web, mail, place] = await Promise.all([startWeb(), startMail(), newPlace({ embedded: true })]);
const [webUrl, mailUrl] = [`http://127.0.0.1:${web.port}`, `smtp://127.0.0.1:${mail.port}`];
const fence = join(place.folder, 'fence.json');
const server = launch(place, {
  ADMIN_TOKEN: TOKEN,
  RATE_LIMIT_PER_MINUTE: '0',
  ALLOWED_PRIVATE_HOSTS: `127.0.0.1:${web.port},127.0.0.1:${mail.port}`,
  OLLAMA_BASE_URL: webUrl,
  WEBHOOK_URL: webUrl,
  WEBHOOK_SECRET: TOKEN,
  SMTP_URL: mailUrl,
  MAIL_FROM: 'support@example.com',
  TICKET_EMAIL: 'tickets@example.com',
  NODE_OPTIONS: `--import=${import.meta.resolve('./fuzz-api.fence.ts')}`,
  FUZZ_FENCE: fence,
});
try {
  const url = await server.ready();
  await writeFile(fence, JSON.stringify([web.port, mail.port]));
  const claims = new SignJWT({ sub: 'customer-1' }).setProtectedHeader({ alg: 'HS256' }).setExpirationTime('1d');
  const customerToken = await claims.sign(Buffer.from(TOKEN));
  const FUZZ_SETUP = JSON.stringify({ url, token: TOKEN, customerToken, web: webUrl, mail: mailUrl });
  const status = await fuzz(url, place.folder, { FUZZ_SETUP });
  const faults = server.output.match(/^(\{"level":50|Fenced in).*/gm) ?? [];
  if (faults.length > 0) console.error(`The server logged:\n${[...new Set(faults)].slice(0, 20).join('\n')}`);
  process.exitCode = status || Number(faults.length > 0);
} finally {
  await server.stop();
  await Promise.all([web.close(), mail.close(), place.remove()]);
}
