import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer, text } from 'node:stream/consumers';
import PostalMime from 'postal-mime';
import { SMTPServer } from 'smtp-server';

/** A mail server on loopback that wants a password. It turns away the next `refusals` messages. */
export async function startMailServer() {
  const inbox = { mails: [], refusals: 0 };
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 100,
    onAuth: ({ username, password }, _session, done) =>
      username === 'shop' && password === 'p@ss word' ? done(null, { user: username }) : done(new Error('Wrong login')),
    async onData(stream, { envelope }, done) {
      const mail = await PostalMime.parse(await buffer(stream));
      if (inbox.refusals > 0) {
        inbox.refusals--;
        return done(Object.assign(new Error('Try again later'), { responseCode: 451 }));
      }
      inbox.mails.push({ ...mail, recipients: envelope.rcptTo.map(({ address }) => address) });
      done();
    },
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `smtp://shop:p%40ss%20word@127.0.0.1:${server.server.address().port}`;
  return Object.assign(inbox, { url, close: () => server.close() });
}

/** A webhook receiver on loopback. It answers with the next of `statuses`, and then with 204. */
export async function startWebhookReceiver() {
  const receiver = { calls: [], statuses: [] };
  const server = createServer(async (request, response) => {
    receiver.calls.push({ path: request.url, headers: request.headers, body: await text(request) });
    response.writeHead(receiver.statuses.shift() ?? 204, { Location: '/elsewhere' }).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(receiver, {
    url: `http://127.0.0.1:${server.address().port}/hook`,
    close: () => server.close(),
  });
}
