/** How a message shows that it follows up on the conversation. */
export const CONTINUES = /^\W*(?:and|but|so|or|also|then|what about|how about|what if|for|i mean|in that case)\b/i;

export const REFERS_BACK =
  /\b(?:it|its|that|this|they|them|their|those|these|there|one|ones|he|she|same|else|other|more)\b/i;

export const REPLIES =
  /^\W*(?:yes|no|yeah|yep|nope|not|sure|ok|okay|correct|right|i (?:do|did|am|have|was)(?:n'?t| not)?\W*$)/i;

/** How a sentence, or a chunk, shows that it depends on the one before. */
export const EARLY_PRONOUN =
  /^(?:(?:You|We) (?:can|must|may|will|do not|cannot) |Please |Never |Do not )?\w+ (?:it|them|that|this|one)\b/;

export const OPENS_WITH_REFERENCE =
  /^(?:(?:After|Before|With|In|For|At|During|Until|None of|Both of|All of|Each of) (?:that|this|these|those|them|it)|It(?! is (?:\w+ )?(?:to|that)\b)|Its|They|Their|This|That|These|Those|Both|Neither|Either|Then|Otherwise|However|But|Instead|If so|If not|Such|The (?:exception|offer|fee|same))\b/;

export const OPENS_MID_THOUGHT = /^(?:\p{Ll}|(?:It|They|This|That|These|Those|However|But|Otherwise|Except|Unless)\b)/u;

/** A condition or an exception to the sentence before. */
export const QUALIFIES =
  /^(?:However|But|Otherwise|Except|Unless|Only|After that|(?:It|This|That|These|They)\b.*\b(?:not|only|unless|must|otherwise))\b|\b(?:exceptions?|(?:does|do) not (?:apply|count)|None of (?:them|these) appl)/;
