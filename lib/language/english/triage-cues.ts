const anyOf = (...patterns: RegExp[]): RegExp =>
  new RegExp(String.raw`\b(?:${patterns.map(({ source }) => source).join('|')})\b`, 'gi');

const DAY = String.raw`(?:today|tonight|tomorrow|noon|midnight|this (?:morning|afternoon|evening|weekend)|(?:mon|tues|wednes|thurs|fri|satur|sun)day|\d\d?(?::\d\d)? ?[ap]m)`;

/** What makes a ticket urgent, gravest first, and how each is named to staff. */
const GRAVE = {
  danger: {
    label: 'a possible danger',
    pattern: anyOf(
      /smok(?:ing|ed|e(?! (?:alarm|detector)))|(?:on|caught|catch(?:es)?|a) fire|flames?|spark(?:s|ed|ing)|burn(?:s|t|ed|ing)?|scorch\w*|melt(?:ed|ing)/,
      /explo(?:ded|sion)|swollen|swelling|bulging|overheat(?:s|ed)|too hot to|electric shock|shocked me|a shock|electrocut\w+|(?:exposed|bare|live) wires?/,
      /gas leak|(?:smell\w*|leak\w*)(?: of)? gas|fumes|carbon monoxide|toxic|poison\w*|hazard\w*|dangerous|unsafe|brakes? (?:\w+ )?fail\w*/,
      /injur\w+|bleeding|(?:cut|hurt) (?:my|his|her)\w*|chok(?:ed|ing)|swallowed|allergic reaction|hospital|ambulance|threatened|collapsed|shards?|insulin|medication|oxygen/,
    ),
  },
  fraud: {
    label: 'possible fraud',
    pattern: anyOf(
      /fraud\w*|scam\w*|phishing|hack(?:ed|er)|stole|stolen|theft|compromised|unauthori[sz]ed|forged|breach|impersonat\w+|(?:pretending|claiming) to be/,
      /without my (?:permission|consent|knowledge)|(?:was|were)n'?t me|(?:did ?n'?o?t|never|do ?n'?o?t) (?:authori[sz]ed?|recogni[sz]e)|i (?:never made|didn'?t make|never placed|didn'?t place)/,
      /some(?:one|body)(?: else)? (?:has |is |had )?(?:used|using|changed|accessed|logged|got into|opened|placed|ordered|redirected)|another customer'?s|someone else'?s (?:account|details|card|data)/,
    ),
  },
  money: {
    label: 'money wrongly taken',
    pattern: anyOf(
      /(?:charged|billed|debited|took|taken|paid)[^.?!]{0,35} (?:twice|again|double|(?:two|three|four|\d) times)|double[ -](?:charg|bill)\w+|duplicate (?:charge|payment)s?|over(?:charged|billed|drawn)/,
      /(?:still|keep|kept) (?:being |getting )?(?:charg|bill|debit)(?:ed|ing)|still (?:took|taking)|(?:charged|billed|debited|took)[^.?!]{0,50} (?:cancell?(?:ed|ing)|never|instead of|even though|by mistake|wrong amount|too much)/,
      /cancell?ed[^.?!]{0,60} (?:charged|billed|debited|took)|money (?:has |was )?(?:left|taken|gone)/,
    ),
  },
  lockout: {
    label: 'being locked out',
    pattern: anyOf(
      /locked (?:me |us )?out|(?:can'?t|cannot|unable to) (?:log ?in|sign ?in|get in|(?:log|sign|get) into|access (?:my|our) account)|lost access/,
      /account (?:\w+ ){0,2}(?:locked|suspended|blocked|frozen|disabled)/,
    ),
  },
  deadline: {
    label: 'a deadline',
    pattern: anyOf(
      new RegExp(String.raw`(?:need|needs|must|has to|have to|due)\b[^.?!]{0,50} ${DAY}|(?:by|before) ${DAY}`),
      new RegExp(
        String.raw`(?:is|it'?s|starts|opens|closes|leaves?|fly|flying|expires|run out)\b[^.?!]{0,12} (?:tomorrow|tonight)`,
      ),
      /deadline|in (?:an|one|two|three|a few|\d) hours?|wedding|funeral|surgery|payroll/,
    ),
  },
};

const PLAIN = {
  trouble: anyOf(
    /not|never|nobody|nothing|no one|still|cannot|\w+n't|(?:ca|wo|does|did|has|have|is)nt|keeps?|stopped|stuck|wrong|broken?|damaged|cracked|missing|late/,
    /fail\w*|error|crash\w*|freez\w+|declined|rejected|faulty|rude|complain\w*|disappoint\w+|but/,
  ),
  asking: /^\W*(?:(?:hi|hello)\W+)?(?:do|does|can|could|is|are|will|would|how|what|which|when|where|who)\b/gi,
  content: anyOf(/wondering|curious|suggestion|no rush|love|great|thanks|thank you|would be (?:nice|handy)/),
  pressing: anyOf(/urgent(?:ly)?|asap|immediately|emergency|right now|right away/),
  billing: anyOf(
    /charged|bill\w*|invoices?|refund\w*|pay|paid|payments?|receipts?|subscription|prices?|fees?|money|bank|tax|vat|discount|voucher|coupon/,
  ),
  shipping: anyOf(
    /deliver\w*|ship\w*|parcels?|packages?|couriers?|carrier|tracking|driver|arriv\w+|dispatch\w*|customs|postage/,
  ),
  technical: anyOf(
    /app|error|log ?in|password|firmware|software|update|install\w*|connect\w*|sync\w*|battery|screen|wi-?fi|bluetooth|website|settings?|device/,
  ),
};

/** A cue does not count where it is denied, or only supposed. */
const DISOWNED =
  /\b(?:(?:no|not|isn't|wasn't|nobody was|against|prevent|avoid)(?: \w+)?|(?:if|in case)(?: \w+){0,3}|would i be) $/i;

function firstCue(text: string, pattern: RegExp): string | undefined {
  const plain = text.replaceAll('’', "'");
  return plain.matchAll(pattern).find(({ index }) => !DISOWNED.test(plain.slice(Math.max(0, index - 40), index)))?.[0];
}

/** The gravest thing that a text mentions, with its own words for it. */
export function graveCue(text: string): { label: string; words: string } | undefined {
  for (const { label, pattern } of Object.values(GRAVE)) {
    const words = firstCue(text, pattern);
    if (words) return { label, words };
  }
  return undefined;
}

/** 1 for each kind of cue that the text has, and 0 for the others. */
export function cueValues(text: string): number[] {
  const grave = Object.values(GRAVE).map(({ pattern }) => Number(firstCue(text, pattern) !== undefined));
  const plain = Object.values(PLAIN).map((pattern) => Number(firstCue(text, pattern) !== undefined));
  return [Math.max(...grave), ...grave, ...plain];
}

export const SPEAKER = /^(?:(customer|user|visitor|client)|assistant|bot|chatbot|agent|support|staff|footnote):\s*/i;
