import { FootnoteError, isFootnoteError } from '../common/index.ts';

/** A `model_failed` that a shorter prompt would cure. The model's `promptRoom` then says how short. */
export function promptTooLong(model: string): FootnoteError {
  const message = `The prompt is too long for the context window of ${model}. Give the model a larger window on its server.`;
  return Object.assign(new FootnoteError('model_failed', message), { promptTooLong: true });
}

export function isPromptTooLong(error: unknown): boolean {
  return isFootnoteError(error) && 'promptTooLong' in error;
}
