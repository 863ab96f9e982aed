/* Trying a change before customers meet it. */

export { addCheck, changeCheck, pageOfChecks, removeCheck, requireCheck } from './checks/checks.ts';
export { compareAnswers, type ModelTrial } from './checks/model-trial.ts';
export type { OutOfReach } from './checks/out-of-reach.ts';
export { type ExplainedTrial, explainQuestion, type Trial } from './checks/playground.ts';
export { type Preview, previewDraft } from './checks/preview.ts';
export { type CheckResult, runCheck, runChecks } from './checks/run-checks.ts';
