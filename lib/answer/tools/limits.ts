export const MAX_TOOLS = 50;
export const MAX_STEPS = 4;
export const CALL_TIMEOUT_MS = 10_000;
/** No further step starts after this. */
export const STEPS_TIMEOUT_MS = 30_000;
export const MAX_RESULT_BYTES = 16 * 1024;
export const MAX_ARGUMENT_BYTES = 4 * 1024;
export const CONFIRM_WITHIN_MS = 15 * 60_000;
