import type { Pleasantry } from '../types.ts';

/** The first that is found in a message is the one answered. */
export const PLEASANTRIES: [kind: Pleasantry, pattern: string][] = [
  [
    'goodbye',
    String.raw`(?:good)?bye(?: bye)?|see (?:you|ya)(?: later)?|good night|have an? \w+ (?:day|one|evening|weekend)|(?:no,? )?(?:that'?s|that is|that will be) (?:all|it|everything)(?: for now| i needed)?`,
  ],
  [
    'thanks',
    String.raw`(?:no,? |many )?(?:thank (?:you|u)|thanks?|thx|ty|cheers)(?: (?:so|very) much| a (?:lot|bunch|million)| again| anyway)?(?: for (?:your|the|all (?:your|the)) (?:help|time|answer|info\w*)| for helping(?: me)?)?|(?:much |i )?appreciated?(?: it| that| your help)?|(?:that|this)(?: really)?(?: helps|(?: is| was|'s) (?:very |really )?(?:helpful|great|perfect))(?: a lot)?|you'?ve been (?:very |really |so )?helpful`,
  ],
  [
    'identity',
    String.raw`(?:who|what) are you|are you (?:an? )?(?:real person|human|bot|robot|ai)|what can (?:you do|you help (?:me )?with|i ask(?: you)?)`,
  ],
  [
    'greeting',
    String.raw`(?:hi+|hello+|he+y+|hiya|howdy|yo|greetings|good (?:morning|afternoon|evening|day)|morning)(?: there| team| all| again| everyone| guys)?|how are (?:you|u)(?: doing)?(?: today)?|how'?s it going|what'?s up|(?:i )?hope you(?:'re| are) (?:doing )?well|(?:is )?anyone (?:there|here)|are you there|(?:can|could) you help(?: me)?(?: please)?(?=\W*$|[?.!])|(?:i need |please )?help(?: me)?(?: please)?(?=\W*$)|(?:i have |i've got |just )?(?:a )?(?:quick )?question(?=\W*$|[,:.!])|quick (?:one|question)`,
  ],
  [
    'acknowledgement',
    String.raw`ok(?:ay)?|alright|(?:great|perfect|awesome|cool|nice|good|fine|understood|got it|i see|sounds good|makes sense|never ?mind)(?=\s*(?:$|[,.!]|thank))`,
  ],
];

export const CLOSING_THANKS =
  /(?<=[?.!,\s])\s*(?:many thanks|thanks|thank you|thx|cheers)(?: in advance| so much)?[\s.!]*$/i;

/** The whole message, so that "yes, but the other order" confirms nothing. */
export const YES =
  /^\W*(?:(?:yes|yep|yeah|ok|okay|sure|(?:i )?confirm(?:ed)?|go ahead|do it)\b[\s,.!]*)+(?:please|thanks|thank you)?[\s.!]*$/i;

export const NO = /^\W*(?:(?:no|nope|cancel|stop|don'?t|never ?mind)\b[\s,.!]*)+(?:please|thanks|thank you)?[\s.!]*$/i;
