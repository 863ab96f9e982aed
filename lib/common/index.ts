/* Small helpers that need nothing else, and the limits that pages and server share. */

export { serve } from './child-side.ts';
export { Child, ChildExitedError } from './child.ts';
export { type ErrorCode, FootnoteError, isFootnoteError, messageOf } from './errors.ts';
export {
  MAX_ANSWER_LENGTH,
  MAX_ATTACHMENTS,
  MAX_CHECKS,
  MAX_COUNTED_TICKETS,
  MAX_DEPARTMENT_NAME_LENGTH,
  MAX_DEPARTMENTS,
  MAX_FILE_BYTES,
  MAX_JSON_DEPTH,
  MAX_MAIL_DEPTH,
  MAX_MARKDOWN_DEPTH,
  MAX_MARKUP_DEPTH,
  MAX_PAGES,
  MAX_PICTURE_PIXELS,
  MAX_SCANNED_PAGES,
  MAX_PHRASE_LENGTH,
  MAX_PHRASES,
  MAX_QUESTION_LENGTH,
  MAX_RECORDS,
  MAX_REPLY_LENGTH,
  MAX_SAVED_REPLIES,
  MAX_SAVED_REPLY_TITLE_LENGTH,
  MAX_SOURCE_LENGTH,
  MAX_TABLE_CELLS,
  MAX_UNPACKED_BYTES,
  MAX_WORDINGS,
  MAX_ZIP_DEPTH,
  MAX_ZIP_ENTRIES,
  PARSE_MEMORY_MB,
  PARSE_TIMEOUT_MS,
  PASSWORD_LENGTH,
} from './limits.ts';
export { type Calibration, type Features, sigmoid, softmax, weigh, type Weights } from './linear.ts';
export { dot, mean, quantile, sum } from './numbers.ts';
export type { JobControl, OnProgress } from './progress.ts';
export { numberedName, shortened, storable, storableJson, truncate } from './storable.ts';
export { formatRow, labelRow, parseRow } from './table-rows.ts';
export { HIDDEN_NAMES } from './hidden-names.ts';
