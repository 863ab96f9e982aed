import { splitSentences } from '../../language/sentences.ts';
import { termsOf } from '../../language/terms.ts';
import { addressesTheAssistant } from '../../language/english/instructions.ts';
import { isAsking } from '../../language/english/question-form.ts';

export type Understanding = { kind: 'smalltalk'; reply: string } | { kind: 'question'; parts: string[] };

const PLEASANTRIES: [pattern: string, reply: string][] = [
  [
    String.raw`(?:good)?bye(?: bye)?|see (?:you|ya)(?: later)?|good night|have an? \w+ (?:day|one|evening|weekend)|(?:no,? )?(?:that'?s|that is|that will be) (?:all|it|everything)(?: for now| i needed)?`,
    'Goodbye! Come back any time.',
  ],
  [
    String.raw`(?:no,? |many )?(?:thank (?:you|u)|thanks?|thx|ty|cheers)(?: (?:so|very) much| a (?:lot|bunch|million)| again| anyway)?(?: for (?:your|the|all (?:your|the)) (?:help|time|answer|info\w*)| for helping(?: me)?)?|(?:much |i )?appreciated?(?: it| that| your help)?|(?:that|this)(?: really)?(?: helps|(?: is| was|'s) (?:very |really )?(?:helpful|great|perfect))(?: a lot)?|you'?ve been (?:very |really |so )?helpful|gracias|merci|danke|谢谢|ありがとう(?:ございます)?`,
    "You're welcome! Is there anything else I can help with?",
  ],
  [
    String.raw`(?:who|what) are you|are you (?:an? )?(?:real person|human|bot|robot|ai)|what can (?:you do|you help (?:me )?with|i ask(?: you)?)`,
    "I'm an automated assistant. I answer from our help pages and show you the passage behind each answer.",
  ],
  [
    String.raw`(?:hi+|hello+|he+y+|hiya|howdy|yo|greetings|good (?:morning|afternoon|evening|day)|morning)(?: there| team| all| again| everyone| guys)?|how are (?:you|u)(?: doing)?(?: today)?|how'?s it going|what'?s up|(?:i )?hope you(?:'re| are) (?:doing )?well|(?:is )?anyone (?:there|here)|are you there|(?:can|could) you help(?: me)?(?: please)?(?=\W*$|[?.!])|(?:i need |please )?help(?: me)?(?: please)?(?=\W*$)|(?:i have |i've got |just )?(?:a )?(?:quick )?question(?=\W*$|[,:.!])|quick (?:one|question)|hola|bonjour|hallo|你好|您好|こんにちは`,
    'Hello! What can I help you with?',
  ],
  [
    String.raw`ok(?:ay)?|alright|(?:great|perfect|awesome|cool|nice|good|fine|understood|got it|i see|sounds good|makes sense|never ?mind)(?=\s*(?:$|[,.!]|thank))`,
    'Is there anything else I can help with?',
  ],
];

const BETWEEN = String.raw`[\s,.!?:;)(。！，\-–—\p{Extended_Pictographic}\ufe0f]`;
const OPENERS = PLEASANTRIES.map(
  ([pattern]) => new RegExp(String.raw`^(?:${pattern})(?![\p{L}\p{N}'-])${BETWEEN}*`, 'iu'),
);
const CLOSING_THANKS = /(?<=[?.!,\s])\s*(?:many thanks|thanks|thank you|thx|cheers)(?: in advance| so much)?[\s.!]*$/i;
const SECOND_QUESTION =
  /(?:,? and(?: also)?|,? also|,? plus|;),? (?=(?:hows?|(?:by )?whats?|which|when|wheres?|who|why)\b|does (?!not)|(?:can|could|do|does|is|are|will) (?:i|we|you|it|there|the|my|they|an?)\b)|, and (?=(?:can|do|does|is|are|will) )/gi;
const MAX_PARTS = 3;

/** Tells small talk from a question, and a question into the parts that each need an answer. */
export function understand(message: string): Understanding {
  let rest = message.replaceAll('’', "'").replace(/\s+/g, ' ').trim();
  const found: number[] = [];
  for (let kind; (kind = OPENERS.findIndex((opener) => opener.test(rest))) >= 0;) {
    found.push(kind);
    rest = rest.replace(OPENERS[kind]!, '');
  }
  if (!/[\p{L}\p{N}]/u.test(rest) && (found.length > 0 || /\p{Extended_Pictographic}/u.test(rest))) {
    return { kind: 'smalltalk', reply: PLEASANTRIES[Math.min(...found, PLEASANTRIES.length - 1)]![1] };
  }
  const sentences = splitSentences(rest.replace(CLOSING_THANKS, '')).filter((text) => !addressesTheAssistant(text));
  return { kind: 'question', parts: partsOf(sentences) };
}

/** Each question takes the statements before it. One with no subject of its own stays with the last. */
function partsOf(sentences: string[]): string[] {
  const parts: string[] = [];
  let story: string[] = [];
  for (const clause of sentences.flatMap(clausesOf)) {
    story.push(clause);
    if (!/[?？]$/.test(clause) || termsOf(story.join(' ')).length === 0) continue;
    parts.push(story.join(' '));
    story = [];
  }
  const rest = story.join(' ');
  if (rest && (parts.length === 0 || (isAsking(rest) && termsOf(rest).length > 0))) parts.push(rest);
  else if (rest) parts.push(`${parts.pop()} ${rest}`);
  return parts.length > MAX_PARTS ? [...parts.slice(0, MAX_PARTS - 1), parts.slice(MAX_PARTS - 1).join(' ')] : parts;
}

function clausesOf(sentence: string): string[] {
  const clauses = sentence.split(SECOND_QUESTION);
  if (clauses.length < 2 || !isAsking(clauses[0]!) || termsOf(clauses[0]!).length === 0) return [sentence];
  return clauses.map((clause) => clause.replace(/[?.]?$/, '?'));
}
