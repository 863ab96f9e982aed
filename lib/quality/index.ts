/* Trying a change before customers meet it. */

export { addCheck, changeCheck, pageOfChecks, removeCheck, requireCheck } from './checks/checks.ts';
export { compareAnswers, type ModelTrial } from './checks/model-trial.ts';
export { type Trial, tryQuestion } from './checks/playground.ts';
export { type Preview, previewDraft } from './checks/preview.ts';
export { type CheckResult, runCheck, runChecks } from './checks/run-checks.ts';
