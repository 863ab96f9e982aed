import {
  type Check,
  type CheckFields,
  countChecks,
  deleteCheck,
  findCheck,
  insertCheck,
  listChecks,
  updateCheck,
} from '../../../db/queries/checks.ts';
import { FootnoteError, MAX_CHECKS } from '../../common/index.ts';
import { masked, type PlatformContext } from '../../platform/index.ts';

const noSuchCheck = (): FootnoteError =>
  new FootnoteError('not_found', 'There is no such check. It may have been deleted.');

/** The question is masked because staff often take it from a customer. */
async function toStore(app: PlatformContext, { question, expect, refuse }: CheckFields): Promise<CheckFields> {
  if (refuse && expect.length > 0)
    throw new FootnoteError('invalid_request', 'A check expects either phrases or a refusal. Leave out one of them.');
  return { question: await masked(app, question), expect, refuse };
}

export async function addCheck(app: PlatformContext, fields: CheckFields): Promise<Check> {
  if ((await countChecks(app.db)) >= MAX_CHECKS)
    throw new FootnoteError('conflict', `There are already ${MAX_CHECKS} checks, which is the limit. Delete some.`);
  return insertCheck(app.db, await toStore(app, fields), app.now());
}

export async function requireCheck(app: PlatformContext, id: string): Promise<Check> {
  const check = await findCheck(app.db, id);
  if (!check) throw noSuchCheck();
  return check;
}

export async function changeCheck(app: PlatformContext, id: string, fields: CheckFields): Promise<Check> {
  const check = await updateCheck(app.db, id, await toStore(app, fields));
  if (!check) throw noSuchCheck();
  return check;
}

export async function removeCheck(app: PlatformContext, id: string): Promise<void> {
  if (!(await deleteCheck(app.db, id))) throw noSuchCheck();
}

export const pageOfChecks = (app: PlatformContext, limit: number, after?: string): Promise<Check[]> =>
  listChecks(app.db, limit, after);
