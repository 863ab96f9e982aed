/* The sizes that the pages and the server both hold to. */

export const MAX_FILE_BYTES = 50 * 1024 * 1024;
export const MAX_PAGES = 2000;
/** What OCR or a vision model reads of one file. */
export const MAX_SCANNED_PAGES = 200;
/** More than A4 at 600 dpi, or a phone's photograph. Decoded, it takes four bytes a pixel. */
export const MAX_PICTURE_PIXELS = 64_000_000;
export const MAX_SOURCE_LENGTH = 500;
export const PARSE_TIMEOUT_MS = 120_000;
export const PARSE_MEMORY_MB = 2048;
/** These two hold for a ZIP with all the ZIPs in it, and for an Office file, which is a ZIP too. */
export const MAX_UNPACKED_BYTES = 250 * 1024 * 1024;
export const MAX_ZIP_ENTRIES = 10_000;
/** A ZIP in a ZIP in a ZIP. */
export const MAX_ZIP_DEPTH = 3;
export const MAX_JSON_DEPTH = 32;
export const MAX_MARKUP_DEPTH = 400;
/** Quotes, lists and components within each other. */
export const MAX_MARKDOWN_DEPTH = 100;
/** A message attached to a message attached to a message. */
export const MAX_MAIL_DEPTH = 3;
export const MAX_ATTACHMENTS = 50;
export const MAX_TABLE_CELLS = 5_000_000;
export const MAX_RECORDS = 50_000;

export const PASSWORD_LENGTH = { min: 10, max: 128 };

export const MAX_QUESTION_LENGTH = 4000;

export const MAX_CHECKS = 500;
export const MAX_PHRASES = 20;
export const MAX_PHRASE_LENGTH = 500;

export const MAX_ANSWER_LENGTH = 10_000;
export const MAX_WORDINGS = 30;

/** A reply to a ticket, a private note, and a saved reply. */
export const MAX_REPLY_LENGTH = 10_000;
export const MAX_SAVED_REPLIES = 500;
export const MAX_SAVED_REPLY_TITLE_LENGTH = 100;
export const MAX_DEPARTMENTS = 50;
export const MAX_DEPARTMENT_NAME_LENGTH = 40;
/** Waiting tickets are counted no further, so that the count costs the same however many there are. */
export const MAX_COUNTED_TICKETS = 1000;
