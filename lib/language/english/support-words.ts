import { stemmer } from 'stemmer';

/* The general language of customer support. Products and other subjects are left to the models. */

const lines = (text: string): string[][] =>
  text
    .trim()
    .split('\n')
    .map((line) => line.trim().split(' '));

/** One meaning a line, named by its first word. */
const SYNONYMS = lines(`
  cancel cancellation terminate termination quit end stop unsubscribe
  delete remove erase wipe removal deletion
  change update modify edit amend alter switch swap correct adjust reschedule replace replacement
  pause freeze suspend hold
  resume restart reactivate unfreeze
  enable activate
  disable deactivate
  add
  create register join signup enrol
  book reserve reservation schedule
  buy purchase bought
  choose pick select selection
  return
  refund reimburse
  exchange
  repair fix mend
  clean wash
  install installation setup assemble assembly
  connect pair link connection
  track follow trace
  collect pickup collection
  transfer move migrate
  reset recover forgot forgotten forget
  export download
  import upload
  upgrade
  downgrade
  renew renewal extend
  verify confirm verification
  rent hire borrow rental
  login signin logon
  logout signout
  ship deliver delivery shipment postage post send sent dispatch
  parcel package order
  cost price fee charge surcharge rate expensive
  pay payment paid
  discount deal reduction reduced cheaper concession
  coupon voucher promo
  warranty guarantee
  invoice bill
  account profile
  subscription membership
  shop store branch
  courier carrier
  broken damaged faulty defective
  declined rejected refused denied
  maximum max limit cap
  minimum min
  standard regular normal
  express expedited
  international abroad overseas internationally
  child children kid
  phone mobile smartphone cellphone handset telephone
  app application
  data information info details
  expire expiry expiration valid
  arrive come arrival receive
  close shut
  lost lose misplaced
  extra additional another second
  photo picture photograph
  program programme scheme
  include contain
  lesson class
  quote estimate quotation
  need require necessary mandatory compulsory`);

const byStem = (groups: string[][]): [string, string][] =>
  groups.flatMap((words) => words.map((word): [string, string] => [stemmer(word), words[0]!]));

/** The usual word for each stem that has synonyms. */
export const USUAL_WORD: ReadonlyMap<string, string> = new Map(byStem(SYNONYMS));
export const SUPPORT_WORDS: readonly string[] = SYNONYMS.flat();

/** Phrases that say what one word does. */
const PHRASES: [RegExp, string][] = [
  [/\b(?:turn|switch)(?:ing)? (?:(?:it|this|that) )?on\b/g, 'enable'],
  [/\b(?:turn|switch)(?:ing)? (?:(?:it|this|that) )?off\b/g, 'disable'],
  [/\b(?:turn|switch)(?:ing)? ((?:\w+ ){1,3})off\b/g, 'disable $1'],
  [/\b(?:turn|switch)(?:ing)? ((?:\w+ ){1,3})on(?=\W*$)/g, 'enable $1'],
  [/\b(?:send|sending|take|bring|ship) ((?:\w+ ){0,3})back\b/g, 'return $1'],
  [/\bmoney back\b/g, 'refund'],
  [/\bmoney off\b|\bpay less\b|\blower price\b/g, 'discount'],
  [/\bpick(?:ing)?[ -]((?:\w+ ){0,2})up\b/g, 'collect $1'],
  [/\b(?:log|sign)(?:ging|ing)?[ -]?in(?:to)?\b/g, 'login'],
  [/\b(?:log|sign)(?:ging|ing)?[ -]?out\b/g, 'logout'],
  [/\bsign(?:ing)?[ -]up\b/g, 'register'],
  [/\bget rid of\b/g, 'remove'],
  [/\bopt out\b/g, 'stop'],
  [/\be-mail/g, 'email'],
  [/\bset(?:ting)? up\b/g, 'setup'],
  [/\b(?:put|place) ((?:\w+ ){0,3})on hold\b/g, 'pause $1'],
  [/\b(?:comes?) with\b/g, 'include'],
  [/\b(?:at no (?:extra )?(?:cost|charge)|free of charge|complimentary)\b/g, 'free'],
  [/\br\b(?= (?:u|ur|you|your|the|there)\b)/g, 'are'],
  [/\bwi-fi\b/g, 'wifi'],
  [/\bu\b/g, 'you'],
  [/\bur\b/g, 'your'],
  [/\b(what|where|how|who|when)'?s\b/g, '$1 is'],
];

/** A text in lower case, with each such phrase as its one word. */
export const inSingleWords = (text: string): string =>
  PHRASES.reduce((plain, [phrase, word]) => plain.replace(phrase, word), text);

export const COURTESY =
  /^\W*(?:hi|hello|hey|hiya|good (?:morning|afternoon|evening))\b(?: there| team| all)?\W*|\b(?:please|pls|plz|thanks(?: in advance| a lot)?|thank you|thx|cheers|quick question|(?:i was|i'm|just) wondering(?: if| whether)?|(?:can|could) you tell me|i(?:'d| would) like to know)\b[,.!:]?/g;

/** Words that frame a question and say nothing of its subject. */
export const SUBJECTLESS_STEMS: ReadonlySet<string> = new Set(
  `possible able allowed allow permitted available offer provide accept use way step procedure process instructions
  option make take give put find see help thing stuff item product goods kind sort type exactly actually usually
  typically currently somewhere anywhere guys people someone anyone long soon quickly time day id ill look try
  wonder happen right new current existing service policy out over at with`
    .split(/\s+/)
    .map(stemmer),
);

/** Each line holds the two sides of one contrast. */
export const OPPOSITES: [RegExp, RegExp][] = `
  before|prior after|afterwards
  within after
  with without
  early|earlier|earliest late|later|latest
  max|maximum|most|largest min|minimum|least|smallest
  open|opens|opening close|closes|closing|shut
  start|starts|begin|begins end|ends|stop|finish
  add|adding|create remove|delete|removing|deleting
  increase|raise|higher decrease|lower|reduce
  buy|buying sell|selling
  deposit withdraw|withdrawal
  incoming|receive outgoing|send
  indoor|indoors|inside outdoor|outdoors|outside
  domestic international|abroad
  first last
  monthly annual|annually|yearly
  weekday|weekdays weekend|weekends
  enable|activate disable|deactivate
  upgrade downgrade
  import|upload export|download
  check.?in check.?out
  adults? child|children|kids?`
  .trim()
  .split('\n')
  .map(
    (line) =>
      line
        .trim()
        .split(' ')
        .map((side) => new RegExp(`\\b(?:${side})\\b`)) as [RegExp, RegExp],
  );

/** What a question asks for. The first that matches counts. */
export const ASKS: [kind: string, pattern: RegExp][] = [
  [
    'cost',
    /\bhow much\b(?!.*\b(?:weigh|hold|notice|time|data|space|storage|can i)\b)|\b(?:do|will) you charge\b|\bhave to pay\b|\b(?:what|any|there an?)\b.{0,25}\b(?:cost|price|fee|charge|surcharge)s?\b|\bcosts?\b| free\W*$|\b(?:price|fee)s?(?: of| for|\W*$)/,
  ],
  [
    'deadline',
    /\bhow (?:long|many \w+) (?:do i have|have i got)\b|\b(?:deadline|until when|by when|time limit|cut-?off)\b/,
  ],
  [
    'time',
    /\bhow (?:long|soon|quickly|fast|often|frequently|late|early|many (?:\w+ )?(?:minute|hour|day|week|month|year)s)\b|(?:^|[,.] )when\b|\bwhen (?:do|does|will|is|are|can|should)\b|\bwhat (?:time|hour|day|date|point)\b|\b(?:duration|length|period|turnaround|wait|hours|(?<!same |on )time\W*$)/,
  ],
  ['amount', /\bhow (?:many|much|far|heavy|big|wide|tall|high|old|loud|large)\b|\b(?:max|maximum|min|minimum|limit)\b/],
  ['reason', /\bwhy\b|\bhow come\b|\breason\b|\b(?:not working|keeps)\b/],
  [
    'means',
    /\bhow (?:do|can|to|should|would|does|is)\b|\bhow\W*$|\b(?:steps|procedure|process|instructions|way to)\b|\bwhat (?:do|should|can) i do\b|\b(?:what now|now what)\b|\bi(?:'d| would)? (?:like|want|need) to\b/,
  ],
  ['place', /\bwhere\b/],
  ['person', /\bwho\b/],
  ['thing', /\b(?:what|which)\b/],
  ['whether', /(?:^|[,.!] )(?:can|could|do|does|did|is|are|am|will|would|should|may|must|have|has|any)\b/],
];

/** The kinds of question that want one particular fact. */
export const ASKS_VALUE = ['cost', 'deadline', 'time', 'amount', 'reason', 'person'];

export const OFTEN_MISTYPED = ['should', 'would', 'where', 'which', 'what', 'when', 'does', 'much', 'long'];

export const OTHER_PARTY = /\b(?:some(?:one|body) else|another person|friend|neighbou?r|on my behalf)\b/;
