import { sql } from 'drizzle-orm';
import { expect, test, vi } from 'vitest';
import { rowsOf, useFootnote, withSettings } from '../../../test/support/app.ts';
import { startMailServer } from '../../../test/support/receivers.ts';
import { CUSTOMER_SECRET, customerToken } from '../../../test/support/shop.ts';
import { requestPasswordMail } from '../../api/http/forgotten-password.ts';
import { limitGuesses } from '../../api/http/sign-in.ts';
import { verifyCustomer } from '../../helpdesk/conversations/customer.ts';
import { changeSettings, loadSettings } from '../settings/settings.ts';
import {
  acceptInvitation,
  invite,
  inviteFirstAdmin,
  issuePasswordLink,
  issueResetLink,
  requireInvitation,
} from './invitations.ts';
import { createKey, holderOf } from './keys.ts';
import { changeRole, removeMember } from './members.ts';

const context = useFootnote();
const password = 'a long test password';
const tokenOf = ({ path }) => path.split('#')[1];
const asCookie = (headers) => new Headers({ cookie: headers.getSetCookie()[0].split(';')[0] });
const later = (app, ms) => ({ ...app, now: () => new Date(Date.now() + ms) });
let admin;

test('of the links printed at several starts, one makes an admin, once', async () => {
  const { app } = context;
  const links = [await inviteFirstAdmin(app), await inviteFirstAdmin(app)];
  const tries = await Promise.allSettled(
    [...links, links[0]].map((link, index) =>
      acceptInvitation(app, { token: tokenOf(link), password, name: 'Lead', email: `lead${index}@example.com` }),
    ),
  );
  const made = tries.filter(({ status }) => status === 'fulfilled').map(({ value }) => value);
  expect(made).toMatchObject([{ role: 'admin' }]);
  admin = await app.sessions.memberOf(asCookie(await app.sessions.signIn(made[0].email, password)));
  expect(admin.scopes).toContain('admin');
  expect(await inviteFirstAdmin(app)).toBeUndefined();
});

test('an invitation fixes the address and the role, and expires', async () => {
  const { app } = context;
  const token = tokenOf(await invite(app, admin, 'agent@example.com', 'agent'));
  const given = { token, password, name: 'Agent', email: 'other@example.com' };
  await expect(acceptInvitation(later(app, 8 * 86_400_000), given)).rejects.toThrow(/expired/);
  expect(await acceptInvitation(app, given)).toMatchObject({ email: 'agent@example.com', role: 'agent' });
  await expect(invite(app, admin, 'agent@example.com', 'admin')).rejects.toThrow(/already a member/);
});

test('a new password ends the old one and its sessions', async () => {
  const { app } = context;
  const cookie = asCookie(await app.sessions.signIn('agent@example.com', password));
  const { member } = await app.sessions.memberOf(cookie);
  await acceptInvitation(app, {
    token: tokenOf(await issuePasswordLink(app, admin, member.id)),
    password: 'the second password',
  });
  expect(await app.sessions.memberOf(cookie)).toBeUndefined();
  await expect(app.sessions.signIn('agent@example.com', password)).rejects.toThrow(/do not match/);

  const second = asCookie(await app.sessions.signIn('agent@example.com', 'the second password'));
  await expect(app.sessions.changePassword(second, 'wrong', password)).rejects.toThrow(/current password/);
  const third = asCookie(await app.sessions.changePassword(second, 'the second password', password));
  expect([await app.sessions.memberOf(second), await app.sessions.memberOf(third)]).toMatchObject([
    undefined,
    { member },
  ]);
});

test('the last admin stays, and a removed admin leaves no usable link', async () => {
  const { app } = context;
  await expect(removeMember(app, admin.member.id)).rejects.toThrow(/only admin/);
  await expect(changeRole(app, admin.member.id, 'agent')).rejects.toThrow(/only admin/);
  const join = async (email) => ({
    token: tokenOf(await invite(app, admin, email, 'admin')),
    password,
    name: 'Deputy',
  });
  await acceptInvitation(app, await join('deputy@example.com'));
  const spare = await join('spare@example.com');
  await removeMember(app, admin.member.id);
  await expect(acceptInvitation(app, spare)).rejects.toThrow(/used or has expired/);
});

test('no key, link or password is stored as it was given', async () => {
  const { app } = context;
  const { key } = await createKey(app, 'Shop', ['ask']);
  const token = tokenOf(await invite(app, { name: 'Admin token', scopes: [] }, 'new@example.com', 'editor'));
  expect(await holderOf(app, key)).toMatchObject({ scopes: ['ask'] });
  const stored = JSON.stringify(
    await rowsOf(
      app,
      sql`select k::text from api_keys k union all select i::text from invitations i union all select c::text from credentials c`,
    ),
  );
  expect(stored).toContain('new@example.com');
  for (const secret of [key, token, password]) expect(stored).not.toContain(secret);
});

test('wrong guesses are limited by client and by account; right ones are not', async () => {
  const { app } = context;
  const guess = (client, isRight, on = app) =>
    limitGuesses(
      { app: on, request: new Request('http://localhost', { headers: { 'x-footnote-peer': client } }) },
      'lead@example.com',
      async () => isRight || Promise.reject(new Error('wrong')),
    ).catch((error) => error.code ?? false);
  const wrongly = (client) => Promise.all(Array.from({ length: 12 }, () => guess(client, false)));

  for (let count = 0; count < 12; count++) expect(await guess('192.0.2.1', true)).toBe(true);
  expect((await wrongly('192.0.2.1')).filter((outcome) => outcome === 'rate_limited')).toHaveLength(2);
  expect([await guess('192.0.2.1', true), await guess('192.0.2.2', true)]).toEqual(['rate_limited', true]);
  await Promise.all([wrongly('192.0.2.3'), wrongly('192.0.2.4')]);
  expect(await guess('192.0.2.5', true)).toBe('rate_limited');
  expect(await guess('192.0.2.1', true, later(app, 16 * 60_000))).toBe(true);
});

test('only a token signed with the secret, and in date, names a customer', async () => {
  const app = withSettings(context.app, { CUSTOMER_TOKEN_SECRET: CUSTOMER_SECRET });
  const verify = async (...how) => verifyCustomer(app, await customerToken(...how));
  const unsigned = [{ alg: 'none' }, { sub: 'customer-1', exp: Date.now() / 1000 + 60 }].map((part) =>
    Buffer.from(JSON.stringify(part)).toString('base64url'),
  );
  expect(await verify('customer-1')).toBe('customer-1');
  await expect(verify('customer-1', { secret: 'x'.repeat(40) })).rejects.toThrow(/not valid/);
  await expect(verify('customer-1', { expires: '-1m' })).rejects.toThrow(/expired/);
  await expect(verify('customer-1', { expires: '1y' })).rejects.toThrow(/seven days/);
  await expect(verify('a\r\nX-Admin: 1')).rejects.toThrow(/ASCII/);
  await expect(verifyCustomer(app, `${unsigned.join('.')}.`)).rejects.toThrow(/not valid/);
});

test('a forgotten password is reset by mail, once, within an hour, at the configured address', async () => {
  const email = 'forgetful@example.com';
  const joined = {
    token: tokenOf(await invite(context.app, { name: 'A key' }, email, 'agent')),
    password,
    name: 'Agent',
  };
  const member = await acceptInvitation(context.app, joined);
  const inbox = await startMailServer();
  const mail = { SMTP_URL: inbox.url, MAIL_FROM: 'help@example.com' };
  const request = new Request('http://forged.example/', { headers: { host: 'forged.example' } });
  await expect(requestPasswordMail({ app: withSettings(context.app, mail), request }, email)).rejects.toThrow(
    'public address',
  );

  const app = withSettings(context.app, { ...mail, PUBLIC_URL: 'https://help.example.com' });
  const fromAdmin = tokenOf(await issuePasswordLink(app, { name: 'A key' }, member.id));
  const ask = (address) => requestPasswordMail({ app, request }, address).catch(({ code }) => code);
  for (const address of ['nobody@example.com', email]) {
    const replies = [await ask(address), await ask(address), await ask(address), await ask(address)];
    expect(replies).toEqual([undefined, undefined, undefined, 'rate_limited']);
  }
  await vi.waitUntil(() => inbox.mails.length === 3, 20_000);
  inbox.close();
  expect(inbox.mails.flatMap(({ recipients }) => recipients)).toEqual([email, email, email]);
  const tokens = inbox.mails.map(({ text }) => /^https:\/\/help\.example\.com\/admin\/join#(\S+)$/m.exec(text)[1]);
  expect(await requireInvitation(app.db, fromAdmin, app.now())).toMatchObject({ email });

  const reset = { token: tokens[0], password: 'another long password' };
  const session = asCookie(await app.sessions.signIn(email, password));
  await expect(acceptInvitation(later(app, 3_601_000), reset)).rejects.toThrow('expired');
  await acceptInvitation(app, reset);
  await app.sessions.signIn(email, reset.password);
  expect(await app.sessions.memberOf(session)).toBeUndefined();
  for (const token of [...tokens, fromAdmin])
    await expect(acceptInvitation(app, { token, password })).rejects.toThrow('used');
  expect(await issueResetLink(app, 'nobody@example.com')).toBeUndefined();
});

test('of two admins who change one setting at once, one is told, and other settings are untouched', async () => {
  const { app } = context;
  const expected = { greeting: (await loadSettings(app)).greeting };
  const results = await Promise.allSettled([
    changeSettings(app, { greeting: 'Ahoy!', expected }),
    changeSettings(app, { greeting: 'Hello!', expected }),
    changeSettings(app, { retentionDays: 30, expected: { retentionDays: null } }),
  ]);
  expect(results.flatMap(({ reason }) => reason?.code ?? [])).toEqual(['conflict']);
  const greeting = results[0].reason ? 'Hello!' : 'Ahoy!';
  expect(await loadSettings(app)).toMatchObject({ greeting, retentionDays: 30 });
});
