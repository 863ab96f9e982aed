import { z } from 'zod';
import { claimTicketsToTriage, saveTriage } from '../../../db/queries/tickets.ts';
import { DEPARTMENTS, PRIORITIES } from '../../../db/schema/tickets.ts';
import { storable, truncate } from '../../common/index.ts';
import { askFirstForJson, type ModelsContext } from '../../models/index.ts';
import { masked } from '../../platform/index.ts';
import { customerWords, notedMatter, type Said } from './customer-words.ts';
import { customerTurns, sortedAs, triageLocally } from './local-triage.ts';

export const triageSchema = z.object({
  department: z.enum(DEPARTMENTS),
  priority: z.enum(PRIORITIES),
  urgent: z.boolean(),
  shortReason: z.string(),
});

export type Triage = z.infer<typeof triageSchema>;
type Sorted = Triage & { triagedBy: string };

export const MAX_TRIAGE_LENGTH = 20_000;
const MAX_REASON_LENGTH = 300;
const TICKETS_AT_ONCE = 4;

const UNSORTED: Triage = {
  department: 'GENERAL',
  priority: 'MEDIUM',
  urgent: false,
  shortReason: 'It could not be sorted automatically.',
};

const asTranscript = (said: Pick<Said, 'text'>[]): string =>
  said
    .map(({ text }) => `Customer: ${text.replace(/\s+/g, ' ')}`)
    .join('\n')
    .slice(-MAX_TRIAGE_LENGTH);

async function triageByModel(app: ModelsContext, text: string, signal?: AbortSignal): Promise<Sorted | undefined> {
  const customerMessages = customerTurns(text).map((turn) => turn.trim());
  const reply = await askFirstForJson(
    await app.chatModels({ purpose: 'triage' }),
    { instructions: app.prompts.render('triage'), prompt: JSON.stringify({ customerMessages }), signal },
    triageSchema.refine(({ shortReason }) => shortReason.trim() !== ''),
    (err) => app.log.warn({ err }, 'A chat model failed to triage.'),
  );
  if (!reply) return undefined;
  const shortReason = truncate(storable(reply.value.shortReason.trim()), MAX_REASON_LENGTH);
  return { ...reply.value, shortReason, triagedBy: reply.model };
}

/** Sorts a message, or the customer's turns of a transcript. */
export async function triage(app: ModelsContext, given: string, signal?: AbortSignal): Promise<Triage> {
  const text = await masked(app, given);
  const byModel = await triageByModel(app, text, signal);
  return byModel ? triageSchema.parse(byModel) : triageLocally(app.relevance, text);
}

/**
 * The customer's note names the department, and not whatever they asked before it.
 * But anything grave that they said decides, since a note may say no more than "please call me back".
 */
async function triageMatter(app: ModelsContext, said: Said[]): Promise<Triage> {
  const whole = await triageLocally(app.relevance, asTranscript(said));
  const text = notedMatter(said);
  if (!text || said.length === 1) return whole;
  const matter = await triageLocally(app.relevance, asTranscript([{ text }]));
  if (matter.priority === 'HIGH') return matter;
  if (whole.priority === 'HIGH' || matter.department === 'GENERAL') return whole;
  return matter.priority === whole.priority || whole.priority === 'LOW'
    ? matter
    : sortedAs(matter.department, whole.priority);
}

/** What a ticket is stored with. It waits for no provider and never fails; the worker asks a chat model afterwards. */
export async function firstTriage(app: ModelsContext, said: Said[]): Promise<Sorted & { triageDue: boolean }> {
  const sorted = await triageMatter(app, said).catch((err) => {
    app.log.warn({ err }, 'The local models failed to triage.');
    return UNSORTED;
  });
  const triageDue = said.length > 0 && (await app.chatModels({ purpose: 'triage' })).length > 0;
  return { ...sorted, triagedBy: 'local', triageDue };
}

/** Puts the tickets that wait for it to the chat model. Where that fails, the local models' verdict stands. */
export async function triageWaitingTickets(app: ModelsContext, signal?: AbortSignal): Promise<void> {
  const waiting = await claimTicketsToTriage(app.db, TICKETS_AT_ONCE);
  await Promise.all(
    waiting.map(async (ticket) => {
      const sorted = await triageByModel(app, asTranscript(await customerWords(app.db, ticket)), signal);
      if (sorted) await saveTriage(app.db, ticket.id, sorted);
    }),
  );
}
