import { driverError, UNIQUE_VIOLATION } from '../../../db/errors.ts';
import {
  countSavedReplies,
  deleteSavedReply,
  insertSavedReply,
  listSavedReplies,
  type SavedReply,
  type SavedReplyFields,
  updateSavedReply,
} from '../../../db/queries/saved-replies.ts';
import { FootnoteError, MAX_SAVED_REPLIES } from '../../common/index.ts';
import type { PlatformContext } from '../../platform/index.ts';

async function written(change: Promise<SavedReply | undefined>): Promise<SavedReply> {
  const reply = await change.catch((error) => {
    if (driverError(error).code !== UNIQUE_VIOLATION) throw error;
    throw new FootnoteError('conflict', 'Another saved reply has that title. Choose a different one.');
  });
  if (reply) return reply;
  throw new FootnoteError('not_found', 'There is no such saved reply. A colleague may have deleted it.');
}

export const getSavedReplies = (app: PlatformContext): Promise<SavedReply[]> => listSavedReplies(app.db);

export async function addSavedReply(app: PlatformContext, fields: SavedReplyFields): Promise<SavedReply> {
  if ((await countSavedReplies(app.db)) >= MAX_SAVED_REPLIES)
    throw new FootnoteError('conflict', `There can be at most ${MAX_SAVED_REPLIES} saved replies. Delete one first.`);
  return written(insertSavedReply(app.db, fields));
}

export const changeSavedReply = (app: PlatformContext, id: string, fields: SavedReplyFields): Promise<SavedReply> =>
  written(updateSavedReply(app.db, id, fields));

export const removeSavedReply = (app: PlatformContext, id: string): Promise<SavedReply> =>
  written(deleteSavedReply(app.db, id));
