/* Abbreviations, by whether their full stop can also end a sentence. */

export const NEVER_LAST = /(?:^|[\s(])(?:mr|mrs|ms|dr|prof|st|vs|e\.g|i\.e|approx|incl|excl|cf|ca|z\.b)\.$/i;

export const BEFORE_NUMBER =
  /(?:^|[\s(])(?:no|nos|fig|art|sec|ext|tel|p|pp|vol|jan|feb|mar|apr|aug|sept?|oct|nov|dec)\.$/i;

export const SOMETIMES_LAST =
  /(?:^|[\s(\d]|-(?=\p{L}\.\p{L}))(?:\p{L}(?:\.\p{L})*|etc|inc|ltd|co|al|oz|lbs?|min|max|ft|hrs?)\.$/iu;

export const USUAL_OPENER = /^\s*(?:The|We|You|Your|Our|If|It|This|That|There|An?|For|In|On|To|Please|After|Orders?)\s/;

/** Near one of these, "I am 16." is no German date and "Sr." ends a name. */
export const PLAINLY_ENGLISH =
  /(?<!\p{L})(?:the|and|you|your|our|my|are|to|it|this|that|with|from|have|can|be|i am)\s/iu;
