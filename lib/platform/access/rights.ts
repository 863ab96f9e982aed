import { type Right, RIGHTS, type Role } from '../../../db/schema/access.ts';
import { FootnoteError } from '../../common/index.ts';

/** A member of staff who is signed in, or a program with a key. */
export interface Caller {
  /** An email address, or a key's name. */
  name: string;
  scopes: readonly Right[];
  member?: { id: string; name: string; role: Role };
}

export const RIGHTS_OF: Record<Role, readonly Right[]> = {
  admin: RIGHTS,
  editor: ['ask', 'documents:read', 'documents:write', 'conversations:read'],
  agent: ['ask', 'documents:read', 'conversations:read', 'tickets'],
};

export const may = (caller: Caller | undefined, right: Right): boolean => caller?.scopes.includes(right) ?? false;

export function assertMay(caller: Caller, right: Right): void {
  if (may(caller, right)) return;
  throw new FootnoteError(
    'forbidden',
    caller.member
      ? `The ${caller.member.role} role may not do this. Ask an admin.`
      : `This key lacks the scope ${right}. Make one that has it, in the console.`,
  );
}
