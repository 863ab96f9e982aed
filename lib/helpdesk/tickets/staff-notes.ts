import {
  deleteStaffNote,
  holdMember,
  insertStaffNote,
  listStaffNotes,
  type StaffNote,
} from '../../../db/queries/ticket-team.ts';
import { FootnoteError } from '../../common/index.ts';
import { type Caller, masked, may, type PlatformContext } from '../../platform/index.ts';
import { lockTicket } from './find.ts';

const MAX_STAFF_NOTES = 200;

export type ShownNote = Omit<StaffNote, 'ticketId'>;

export const showNote = ({ ticketId: _, ...shown }: StaffNote): ShownNote => shown;

/** For colleagues alone: it makes no message and no delivery. It is masked, since staff copy in what customers tell them. */
export async function addStaffNote(
  app: PlatformContext,
  id: string,
  given: string,
  { member, name }: Caller,
): Promise<{ number: number; note: ShownNote }> {
  const text = await masked(app, given);
  return app.db.transaction(async (tx) => {
    const { number } = await lockTicket(tx, id);
    if ((await listStaffNotes(tx, id)).length >= MAX_STAFF_NOTES)
      throw new FootnoteError('conflict', `A ticket holds at most ${MAX_STAFF_NOTES} private notes. Delete one first.`);
    const authorId = member && (await holdMember(tx, member.id)) ? member.id : null;
    const note = { ticketId: id, authorId, authorName: member?.name ?? name, text, createdAt: app.now() };
    return { number, note: showNote(await insertStaffNote(tx, note)) };
  });
}

/** Gives the ticket's number. */
export function removeStaffNote(app: PlatformContext, id: string, noteId: string, by: Caller): Promise<number> {
  return app.db.transaction(async (tx) => {
    const { number } = await lockTicket(tx, id);
    const note = (await listStaffNotes(tx, id)).find((row) => row.id === noteId);
    if (!note) throw new FootnoteError('not_found', 'This ticket has no such note. It may have been deleted.');
    if (!may(by, 'admin') && note.authorId !== by.member?.id)
      throw new FootnoteError('forbidden', 'Only its author or an admin can delete a note.');
    await deleteStaffNote(tx, note.id);
    return number;
  });
}
