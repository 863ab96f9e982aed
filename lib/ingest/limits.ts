export const MAX_FILE_BYTES = 50 * 1024 * 1024;
export const MAX_PAGES = 2000;
export const MAX_SOURCE_LENGTH = 500;
export const PARSE_TIMEOUT_MS = 120_000;
export const PARSE_MEMORY_MB = 2048;
