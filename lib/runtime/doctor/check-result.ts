import { z } from 'zod';
import { driverError } from '../../../db/errors.ts';
import { isFootnoteError } from '../../common/errors.ts';

const checkResultSchema = z.object({
  area: z.enum(['database', 'models', 'keys', 'index', 'jobs']),
  check: z.string(),
  status: z.enum(['ok', 'warning', 'failure', 'skipped']),
  message: z.string().describe('What was found and, for a problem, what to do.'),
});

export const diagnosisSchema = z.object({
  ok: z.boolean().describe('False when any check is a failure.'),
  findings: z.array(checkResultSchema),
});

export type CheckResult = z.infer<typeof checkResultSchema>;
export type Diagnosis = z.infer<typeof diagnosisSchema>;
export type Verdict = Pick<CheckResult, 'status' | 'message'>;

/** By name, in the order in which they run. */
export type Checks = Record<string, () => Promise<Verdict>>;

export const ok = (message: string): Verdict => ({ status: 'ok', message });
export const warning = (message: string): Verdict => ({ status: 'warning', message });
export const failure = (message: string): Verdict => ({ status: 'failure', message });
export const skipped = (message: string): Verdict => ({ status: 'skipped', message });

/** A check that cannot even run is a failure, and does not stop the rest. */
export async function runChecks(area: CheckResult['area'], checks: Checks): Promise<CheckResult[]> {
  const findings: CheckResult[] = [];
  for (const [check, run] of Object.entries(checks)) {
    const verdict = await run().catch((error) =>
      failure(
        isFootnoteError(error)
          ? error.message
          : `The check could not run (${driverError(error).message}). Mend the problems above, or restore a backup.`,
      ),
    );
    findings.push({ area, check, ...verdict });
  }
  return findings;
}

export function someOf(names: string[]): string {
  return names.slice(0, 3).join(', ') + (names.length > 3 ? ` and ${names.length - 3} more` : '');
}
