export const MAX_ANSWER_LENGTH = 10_000;
export const MAX_WORDINGS = 30;
