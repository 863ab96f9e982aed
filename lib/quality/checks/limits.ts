export const MAX_CHECKS = 500;
export const MAX_PHRASES = 20;
export const MAX_PHRASE_LENGTH = 500;
