import { deleteViewer, deleteViewersUntil, listViewers, saveViewer } from '../../../db/queries/ticket-team.ts';
import type { Caller, PlatformContext } from '../../platform/index.ts';
import { lockTicket } from './find.ts';

export const ACTIVITIES = ['viewing', 'typing', 'left'] as const;

/** Several of the console's reports can be missed before someone counts as gone. */
const PRESENT_MS = 15_000;

export interface Viewer {
  name: string;
  typing: boolean;
}

const viewerOf = ({ member, name }: Caller): string => member?.id ?? name;
const goneBy = (app: PlatformContext): Date => new Date(app.now().getTime() - PRESENT_MS);

/** Who has each of these tickets open, apart from the caller. */
export async function othersOn(app: PlatformContext, ids: string[], by: Caller): Promise<(id: string) => Viewer[]> {
  const others = (await listViewers(app.db, ids, goneBy(app))).filter(({ viewer }) => viewer !== viewerOf(by));
  return (id) => others.filter(({ ticketId }) => ticketId === id).map(({ name, typing }) => ({ name, typing }));
}

/** Notes what the caller is doing on a ticket, in the database so that every process knows, and gives who else is there. */
export async function reportActivity(
  app: PlatformContext,
  id: string,
  activity: (typeof ACTIVITIES)[number],
  by: Caller,
): Promise<Viewer[]> {
  const ticketId = await app.db.transaction(async (tx) => {
    const { id: ticketId } = await lockTicket(tx, id);
    const who = { ticketId, viewer: viewerOf(by), name: by.member?.name ?? by.name };
    if (activity === 'left') await deleteViewer(tx, ticketId, who.viewer);
    else await saveViewer(tx, { ...who, typing: activity === 'typing', seenAt: app.now() });
    await deleteViewersUntil(tx, goneBy(app));
    return ticketId;
  });
  return (await othersOn(app, [ticketId], by))(ticketId);
}
