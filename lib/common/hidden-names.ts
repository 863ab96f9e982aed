import type { HiddenKind } from '../../db/schema/documents.ts';

/** What staff call each kind of hidden content. */
export const HIDDEN_NAMES: Record<HiddenKind, string> = {
  sheets: 'hidden sheets',
  rows: 'hidden rows',
  columns: 'hidden columns',
  slides: 'hidden slides',
  notes: 'speaker notes',
  text: 'hidden text',
  comments: 'comments',
  struck: 'struck-out text',
  drafts: 'drafts and restricted articles',
  history: 'quoted earlier messages',
};
