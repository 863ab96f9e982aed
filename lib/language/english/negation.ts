export const NOT =
  /\b(?:(?<!\bor )not(?! only| just)|never|no(?! (?:more|less|fewer|later|larger|longer than|matter))|none|nothing|nobody|neither|cannot|without|unable)\b/g;

/** These deny something without a "not", so a clause with one may be the true paraphrase of a denial, or its source. */
export const RESTRICTS =
  /\b(?:only|alone|just|except\w*|apart from|other than|but the|instead|rather|unless|until|avoid\w*|exclu\w+|exempt|free|waived?|optional|prohibit\w*|forbid\w*|refus\w+|stop\w*|closed?|shut|off|lost|lose|hidden|too)\b/g;

export const CONDITION =
  /^(?:(?:and|or|but|so|even) )?(?:if|unless|when|until|provided|as long as|whether|while (?:you|it|they))\b/;

/** "A machine that does not work" denies nothing. */
export const DESCRIBES =
  /\b(?:that|who) (?:(?:is|are|was|were|do|does|did|has|have) not|no longer|cannot)\b|\bnot \w+ (?:can|will|must|may|is|are)\b/;

/** "Not after 30 days" agrees with "within 30 days". */
export const LIMITS =
  /\b(?:within|after|before|once|beyond|outside|over|under|above|below|than|more|less|longer|later|past|if|when|until|unless|other|yet)\b/g;

export const OPPOSITE = /\b(?:non-?(\p{L}{4,})|un(\p{L}{2,}(?:ed|able|ible|paid)))\b/gu;

/** What has not been opened is unopened, and no kind of opened. */
export const NOT_DONE = /\b(?:not|never) (?:yet |been )*(?=\p{L}+ed\b)/gu;

export const DENIES_OR_LIMITS = /\b(?:not|no|never|cannot|only)\b|n['’]t\b/i;

export const REVERSING_PREFIX = /^(?:un|dis|de|non)(?=\w{4})/;

/** As customers type it, often without the apostrophe. */
export const TYPED_NEGATION = /\b(?:not|no|never|without|cannot|non|unable|(?:ca|wo|do|does|did|is|are)nt)\b|n't\b/;
