/** Control characters could move the cursor or retitle the window, and direction overrides could disguise a line. */
const UNSAFE = /(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** Text from a document, a file name or a server, fit to print. */
export const printable = (text: string): string => text.replace(UNSAFE, '');

export const oneLine = (text: string): string => printable(text.replace(/\s+/g, ' '));

/** JSON escapes only the ASCII control characters by itself. The value stays the same. */
export const printableJson = (value: unknown): string =>
  JSON.stringify(value, null, 2).replace(
    UNSAFE,
    (unsafe) => `\\u${unsafe.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
