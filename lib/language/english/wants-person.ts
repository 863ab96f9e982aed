import { fold } from '../terms.ts';

const anyOf = (phrases: string): string =>
  `(?:${phrases
    .trim()
    .split(/\s*,\s*/)
    .join('|')})`;

const ARTICLE = anyOf('a, an, the, your, ur, some, any, another, one of (?:your|the), a member of(?: your| the)?');
const KIND = anyOf(`real, actual, live, human, proper, living, customer, service, support, care, tech, technical, sales,
  billing, senior, (?:damn|bloody|f\\w+ing?)`);
const ROLE = anyOf(`humans?(?: beings?)?, persons?, agents?, reps?, representatives?, operators?, advis[eo]rs?,
  managers?, supervisors?, employees?, staff(?: members?)?, team members?`);
/** These mean the company's people only after a verb such as "speak to". */
const LOOSE_ROLE = anyOf(`some ?one, somebody, any ?one, anybody, people, support, customer (?:service|care)s?, team,
  specialist, technician, associate, colleague, boss, department`);
const PERSON = `(?:${ARTICLE} )?(?:${KIND} ){0,3}${ROLE}`;
const ANYONE = `(?:${ARTICLE} )?(?:${KIND} ){0,3}(?:${ROLE}|${LOOSE_ROLE})`;
const FILLER = anyOf(`please, pls, plz, now, right now, asap, immediately, thanks, thank you, just, ok, okay, yes, no,
  hi, hello, hey, help, instead, already, again, urgent, urgently, today, then, ugh`);
/** What may follow a role without making it part of another noun, as in "a manager account". */
const ROLE_ENDS = `(?=$| (?:${FILLER}|to (?:help|talk|speak|look|call|sort|deal|handle)|who|not|here|on|about|and|or|because|i|this)\\b)`;
const WANT = anyOf(`want, wanna, need, (?:would|id) (?:like|prefer), prefer, demand, request, requesting, asked for,
  get me, give me, gimme, find me, (?:can|could|may) i (?:please )?(?:get|have)`);

const REQUESTS = [
  `\\b(?:speak|talk|chat|spk|speek|tlak)(?: directly| live)? (?:to|with|w|2) ${ANYONE}\\b`,
  `\\b(?:prefer|rather be|about|mind) (?:speaking|talking|chatting) (?:to|with) ${ANYONE}\\b`,
  `\\b(?:connect|transfer|put|pass|hand|switch|forward|patch|direct|route|get|send) (?:me|us|this chat|this conversation)(?: through| thru| over| on| off| in touch| in contact)? (?:to|with) ${ANYONE}\\b`,
  `\\b(?:be|get) (?:connected|transferred|put through|passed|handed over) (?:to|with) ${ANYONE}\\b`,
  `^(?:please )?(?:connect|transfer|switch|hand over|pass this|forward this) (?:to|with) ${ANYONE}${ROLE_ENDS}`,
  `\\b(?:put me through|transfer me)(?: ${FILLER})*$`,
  `\\b${WANT} (?:help from )?${PERSON}${ROLE_ENDS}`,
  `\\b(?:reach|get|get hold of|get through to|get to|contact) (?:an? )?(?:(?:real|live|actual) ${ROLE}|human(?: being| agent)?)${ROLE_ENDS}`,
  `\\b(?:is|are) there ${ANYONE}(?: there| else)? (?:(?:that |who )?i (?:can|could|may)|to) (?:speak|talk|chat)\\b`,
  `\\bis (?:there )?${PERSON} (?:available|there|online|around)(?: ${FILLER}| to \\w+(?: me)?)*$`,
  `\\b(?:can|could|have|get|let|want|need|like) ${ANYONE}(?: from \\w+(?: \\w+)?)?(?: please| to)? (?:call|ring|phone|contact|email|get back to|speak (?:to|with)|talk (?:to|with)) me\\b`,
  `\\b(?:can|could|have|let) ${PERSON}(?: please)? (?:help|assist|take over|look (?:at|into)|review this|handle this)\\b`,
  `\\b${WANT} (?:some ?one|somebody) (?:real|human|to (?:talk|speak) (?:to|with))\\b`,
  `(?<=^|\\b(?:please|you|to|just) )escalate(?: (?:this|it|that|me|my \\w+|to|the (?:issue|matter|case|ticket))\\b|(?: ${FILLER})*$)`,
  `\\b(?:want|need|like|get|have) (?:this|it|my \\w+)(?: \\w+)?(?: to be)? escalated\\b`,
  `^(?!no ${ROLE})(?:${FILLER} )*(?:(?:${PERSON}|customer (?:service|support)|live (?:chat|support|help)|human (?:help|support))(?: ${FILLER})*(?: |$)){1,3}$`,
  `\\b${WANT} (?:human|live) (?:help|support|assistance)\\b`,
].map((source) => new RegExp(source));

/** Words before a request that decline it, report it, or make it a question about the rules. */
const NOT_ASKING = new RegExp(
  `\\b${anyOf(`
    (?<!why |if you )(?:dont|do not|didnt|did not|wont|never|no longer)(?! (?:know|understand|care|get|work|help)\\b)(?: (?:i|really|even|want|wanna|need|have|wish|like|you|to))*,
    no need (?:to|for), rather not, not to, without (?:having|needing) to,
    (?<!how )(?:do|does|will|would|should|must) (?:i|we|it|they)(?: really| still)?(?: (?:need|have) to)?,
    (?<!what )(?:if|when|before|after|whether) (?:i|we)(?: ever)?(?: (?:need|want|have) to)?,
    (?:i|we) (?:did|had to|got to|managed to|was able to), (?:hours|times?|days) (?:can i|to),
    (?:app|device|speaker|doorbell|camera|headset|it|feature) (?:to|lets? me|let me)`)} ?$`,
);
/** Words after a request that make it about someone outside the company. */
const OUTSIDER =
  /^ ?(?:(?:at|from|in) my\b|at the (?:door|bank)|through the|on the other|who (?:does not|doesnt) have|resources|rights)/;

const BARE_ROLE = new RegExp(`^(?:${ARTICLE} )?${ROLE}(?: ${ROLE})*$`);
const ONLY_FILLER = new RegExp(`^${FILLER}$`);
const MAX_CLAUSE_LENGTH = 400;

function asksIn(clause: string): boolean {
  return REQUESTS.some((request) => {
    const match = request.exec(clause);
    if (!match) return false;
    const [before, after] = [clause.slice(0, match.index), clause.slice(match.index + match[0].length)];
    return !NOT_ASKING.test(before) && !OUTSIDER.test(after);
  });
}

/** Whether the customer asks to be put through to a person. */
export function wantsPersonInEnglish(message: string): boolean {
  const clauses = fold(message)
    .replace(/['’]/g, '')
    .split(/[.!?,;:\n—]| - /)
    .map((clause) =>
      clause
        .replace(/[^\p{L}\d]+/gu, ' ')
        .trim()
        .slice(-MAX_CLAUSE_LENGTH),
    )
    .filter((clause) => clause && !ONLY_FILLER.test(clause));
  // A bare role asks for one only as the last word: elsewhere it is a speaker's label or an item in a list.
  const endsOnDemand = clauses.length === 1 || !message.trimEnd().endsWith('?');
  return clauses.some((clause, place) =>
    BARE_ROLE.test(clause) ? endsOnDemand && place === clauses.length - 1 : asksIn(clause),
  );
}
