import { createHmac } from 'node:crypto';
import { Webhook } from 'standardwebhooks';
import { afterAll, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { rowsOf, useFootnote, withSettings } from '../../../test/support/app.ts';
import { startMailServer, startWebhookReceiver } from '../../../test/support/receivers.ts';
import { EMAIL, failsWith, say, ticketFor } from '../../../test/support/tickets.ts';
import { startWorker } from '../../runtime/worker.ts';
import { changeSettings } from '../../platform/settings/settings.ts';
import { writeToTeam } from './customer.ts';
import { openTicket } from './open.ts';
import { sendReply } from './reply.ts';
import { addStaffNote } from './staff-notes.ts';
import { getTicket } from './staff.ts';
import { retryDelivery, sendDueDeliveries, sendTestDelivery } from './send-deliveries.ts';

const context = useFootnote();

describe('a delivery', () => {
  const SECRET = `whsec_${btoa('twenty-four bytes of key')}`;
  let app, smtp, hook, settings, sending;
  let aheadMs = 0;
  const under = (given) => ({ ...withSettings(app, given), now: () => new Date(Date.now() + aheadMs) });
  async function sendAfter(seconds, on = sending) {
    aheadMs += seconds * 1000;
    await Promise.all(['email', 'webhook'].map((channel) => sendDueDeliveries(on, channel)));
  }
  const deliveriesOf = async (id) => (await getTicket(app, id)).deliveries;

  beforeAll(async () => {
    ({ app } = context);
    [smtp, hook] = [await startMailServer(), await startWebhookReceiver()];
    settings = { SMTP_URL: smtp.url, TICKET_EMAIL: 'team@example.com', WEBHOOK_URL: hook.url, WEBHOOK_SECRET: SECRET };
    sending = under(settings);
  });
  beforeEach(() => void (aheadMs = smtp.mails.length = hook.calls.length = 0));
  afterAll(() => [smtp, hook].forEach((server) => server.close()));

  it('takes the ticket and messages to the team, and the reply to the customer, all signed', async () => {
    const { id, conversationId } = await ticketFor(sending, 'Où est mon colis ?\r\nBcc: other@example.com', {});
    await say(app, conversationId, 'Get me a human', 'handoff');
    await openTicket(sending, { conversationId, email: EMAIL });
    await writeToTeam(sending, conversationId, 'It is order 1042.');
    await addStaffNote(sending, id, 'Between ourselves: the van broke down.', { name: 'A key', scopes: [] });
    await sendReply(sending, id, { text: 'It arrives tomorrow.' });
    await sendAfter(1);
    expect(JSON.stringify([smtp.mails, hook.calls])).not.toContain('ourselves');

    expect(smtp.mails.map(({ recipients }) => recipients)).toEqual([
      ['team@example.com'],
      ['team@example.com'],
      [EMAIL],
    ]);
    const [opened, , replied] = smtp.mails;
    expect(opened.text).toMatch(/Où est mon colis[^]*Get me a human/);
    expect(opened.replyTo).toMatchObject([{ address: EMAIL }]);
    expect(JSON.stringify(opened.headers)).not.toMatch(/other@|colis/);
    expect(replied.text.trim()).toBe('It arrives tomorrow.');
    expect(hook.calls.map(({ body, headers }) => new Webhook(SECRET).verify(body, headers))).toMatchObject([
      { type: 'ticket.opened', data: { ticket: { id, email: EMAIL } } },
      { type: 'ticket.message', data: { message: { text: 'It is order 1042.' } } },
      { type: 'ticket.replied', data: { message: { role: 'agent' } } },
    ]);
  });

  it('is retried after a pause under the same id, and follows no redirect', async () => {
    [smtp.refusals, hook.statuses] = [1, [307, 500]];
    const { id } = await ticketFor(sending);
    await sendAfter(1);
    const [mail, call] = await deliveriesOf(id);
    expect(mail).toMatchObject({ state: 'pending', attempts: 1, lastError: expect.stringContaining('451') });
    expect(call.lastError).toContain('redirects are not followed');
    await sendAfter(2);
    await sendAfter(5);
    expect(await deliveriesOf(id)).toMatchObject([2, 3].map((attempts) => ({ state: 'sent', attempts })));
    expect(hook.calls.map(({ path, headers }) => [path, headers['webhook-id']])).toEqual(
      Array(3).fill(['/hook', call.id]),
    );
    expect(smtp.mails).toHaveLength(1);
  });

  it('is given up after ten attempts, until someone retries it', async () => {
    hook.statuses = Array(10).fill(503);
    const { id } = await ticketFor(sending);
    for (let day = 0; day < 11; day++) await sendAfter(86_400);
    const [mail, call] = await deliveriesOf(id);
    expect(call).toMatchObject({ state: 'failed', attempts: 10, lastError: expect.stringContaining('503') });
    await retryDelivery(sending, id, call.id);
    await sendAfter(0);
    expect((await deliveriesOf(id))[1].state).toBe('sent');
    await failsWith(retryDelivery(sending, id, mail.id), 'conflict');
  });

  it('is never unsigned, and takes a plain secret as its bytes', async () => {
    await failsWith(sendTestDelivery(under({ WEBHOOK_URL: hook.url }), 'webhook'), 'conflict', 'unsigned');
    expect(hook.calls).toEqual([]);
    const secret = 'a plain secret with é in it';
    await sendTestDelivery(under({ ...settings, WEBHOOK_SECRET: secret }), 'webhook');
    const [{ headers, body }] = hook.calls;
    const signed = `${headers['webhook-id']}.${headers['webhook-timestamp']}.${body}`;
    expect(headers['webhook-signature']).toBe(`v1,${createHmac('sha256', secret).update(signed).digest('base64')}`);
  });

  it('reaches a local host set in the console only when that is allowed', async () => {
    const set = { smtpUrl: smtp.url, ticketEmail: 'team@example.com', webhookUrl: hook.url, webhookSecret: SECRET };
    await changeSettings(app, set);
    for (const channel of ['email', 'webhook']) {
      await failsWith(sendTestDelivery(app, channel), 'forbidden', 'ALLOWED_PRIVATE_HOSTS');
      await sendTestDelivery(under({ ALLOWED_PRIVATE_HOSTS: '127.0.0.1' }), channel);
    }
    await changeSettings(app, { reset: Object.keys(set) });
    expect([smtp.mails.length, hook.calls.length]).toEqual([1, 1]);
    await failsWith(sendTestDelivery(app, 'email'), 'conflict', 'No mail server');
  });

  it('left by a process that died in mid-attempt is sent by the next worker', async () => {
    const { id } = await ticketFor(sending);
    await rowsOf(app, `update deliveries set attempts = 1, next_attempt_at = now() where ticket_id = '${id}'`);
    await startWorker(sending);
    await vi.waitFor(() => expect([smtp.mails.length, hook.calls.length]).toEqual([1, 1]), { timeout: 30_000 });
  });
});
