/** The ways in which a chat model says that it cannot answer. */
export const REFUSAL = new RegExp(
  [
    String.raw`\b(?:i|we) (?:do not|don't|didn't|did not) (?:currently )?(?:have|know|see|find)\b(?:.{0,40}\b(?:information|details?|answer|data)\b|\W*$| (?:if|whether|that|about)\b)`,
    String.raw`\bi(?: am|'m)? (?:can ?not|can't|could ?not|couldn't|unable to|not able to|was unable to) (?:find|answer|help|assist|say|tell|provide|confirm|locate|determine)\b`,
    String.raw`\bi(?: am|'m) not (?:sure|certain)\b|\b(?:i have|we have|there is|there's) no (?:\w+ )?(?:information|mention|details)\b`,
    String.raw`\b(?:passages?|context|documents?|documentation|sources?|information|knowledge base)(?: \w+){0,3} (?:do|does)(?: not|n't) (?:\w+ )?(?:say|mention|specify|contain|cover|include|provide|state|address|answer)\b`,
    String.raw`\b(?:not|isn't|aren't) (?:\w+ )?(?:mentioned|specified|stated|covered|addressed|provided|available|found|included) (?:in|by) (?:the|my|our) (?:\w+ )?(?:passages?|context|documents?|documentation|sources?|information|knowledge base)\b`,
    String.raw`\b(?:that|this) information is(?: not|n't) available\b`,
  ].join('|'),
  'i',
);

/** How the model is told to name a part of the question that is not covered. */
export const GAP = /\bi do not have (?:any )?(?:information|details) (?:on|about|regarding) /;

export const NEXT_CLAUSE =
  /;\s|\s[-–]\s|\s?—\s?|,\s(?=(?:but|so|though|although|however|as|and (?:i|we|you))\b)|,?\s(?=because\b)|,\s(?=I\b)/;
