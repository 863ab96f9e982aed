import { type Check, type CheckFields, listChecks } from '../../../db/queries/checks.ts';
import { type Answer, type AnswerContext, ask } from '../../answer/index.ts';
import { MAX_CHECKS } from '../../common/index.ts';
import { faultOf } from './verdict.ts';

export interface CheckResult extends CheckFields {
  id: string;
  passed: boolean;
  /** Why it failed. */
  reason: string | null;
  answer: string;
  status: Answer['status'];
}

export interface CheckRun {
  passed: number;
  failed: number;
  results: CheckResult[];
}

export function resultOf(check: Check, given: Answer, reason = faultOf(check, given)): CheckResult {
  const { id, question, expect, refuse } = check;
  return { id, question, expect, refuse, passed: reason === null, reason, answer: given.answer, status: given.status };
}

/** Asks as a customer would today, with the chat model if there is one. Nothing is stored. */
export async function runCheck(app: AnswerContext, check: Check, signal?: AbortSignal): Promise<CheckResult> {
  return resultOf(check, (await ask(app, { question: check.question, unrecorded: true, signal })).answer);
}

export async function runChecks(app: AnswerContext, signal?: AbortSignal): Promise<CheckRun> {
  const results: CheckResult[] = [];
  for (const check of await listChecks(app.db, MAX_CHECKS)) results.push(await runCheck(app, check, signal));
  const passed = results.filter((result) => result.passed).length;
  return { passed, failed: results.length - passed, results };
}
