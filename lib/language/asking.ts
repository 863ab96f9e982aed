import { baseLanguage } from './tags.ts';

/** Patterns for how a question is put. English has far more, in `english/question-form.ts`. */
interface Asking {
  price: string;
  /** How many, how long, how heavy and the like. */
  amount: string;
  /** Words that open a message which goes on from the last, and words that stand for something said before. */
  continues: string;
  refersBack: string;
  /** The "and" before a second question, and the words that open one. */
  and?: string;
  opens?: string;
}

const ASKING: Record<string, Asking> = {
  ar: {
    continues: 'وماذا|ماذا عن|وكم|وهل|وإذا|لكن',
    refersBack: 'ذلك|هذا|هذه|تلك',
    price: 'سعر|تكلف|ثمن|بكم',
    amount: 'كم',
  },
  de: {
    continues: 'und|aber|oder|auch|was ist mit',
    refersBack: 'das|es|dafür|davon|damit|dabei|dort|dieser?|dieses',
    price: 'koste[nt]\\b|wie teuer|\\bpreis\\b',
    amount: 'wie ?(?:viel|lang|hoch|schwer|groß|schnell|oft)',
    and: 'und',
    opens: 'wie|was|wann|wo|wer|warum|(?:an |in |mit )?welche[mnrs]?|kann ich|gibt es',
  },
  es: {
    continues: 'y|pero|o|también|qué hay de',
    refersBack: 'eso|esto|ese|esa|ello|lo|allí',
    price: 'cuestan?\\b|precio|cu[aá]nto vale|coste|costo',
    amount: 'cu[aá]nt[oa]',
    and: 'y',
    opens: '¿?(?:qué|cuánt[oa]s?|cuándo|cómo|dónde|cuál(?:es)?|puedo)',
  },
  fr: {
    continues: 'et|mais|ou|aussi',
    refersBack: 'ça|cela|celui|celle|ceux|il|elle|là',
    price: 'co[uû]te|\\bprix\\b|\\btarif',
    amount: 'combien',
    and: 'et',
    opens: 'quel(?:le)?s?|combien|quand|comment|où|puis-je|est-ce',
  },
  it: {
    continues: 'e|ma|o|anche|invece',
    refersBack: 'quest[oa]|quell[oa]|lo|ne|ci|lì',
    price: '\\bcosta(?:no)?\\b|prezzo|\\bcosto\\b',
    amount: '\\bquant[oaie]\\b',
    and: 'e',
    opens: 'quant[oaie]|quando|come|dove|qual[ei]?|posso',
  },
  ja: {
    continues: 'では|じゃあ|それでは|あと|でも',
    refersBack: 'それ|その|そこ|これ',
    price: 'いくら|料金|値段|価格',
    amount: 'どの[くぐ]らい|いくつ|何[日時週年か個回人]',
  },
  nl: {
    continues: 'en|maar|of|ook|hoe zit het met',
    refersBack: 'dat|die|het|daar|daarvoor|ervoor',
    price: '\\bkost(?:en)?\\b|\\bprijs|hoe duur',
    amount: 'hoeveel|hoe (?:lang|zwaar|groot|snel|vaak)',
    and: 'en',
    opens: 'hoe|hoeveel|wat|wanneer|waar|welke?|kan ik',
  },
  pt: {
    continues: 'e|mas|ou|também',
    refersBack: 'isso|isto|esse|essa|ele|ela|disso|lá',
    price: 'custam?\\b|preço|\\bcusto\\b',
    amount: '\\bquant[oa]s?\\b',
    and: 'e',
    opens: 'quant[oa]s?|quando|como|onde|qua(?:l|is)|posso',
  },
  zh: {
    continues: '那么|那麼|那|还有|但是',
    refersBack: '它|这个|那个|這個|那個',
    price: '多少钱|多少錢|价格|價格|费用|費用',
    amount: '多少|多久|多长|几[天个年次]',
  },
};

/* The answer may be in any language, whichever the question's is. */
const GIVES_PRICE =
  /\p{Sc}|\b(?:eur|usd|chf|euros?|d[oó]l+ar|free\b|kostenlos|gr[aá]tis|gratuit)|[円元]|無料|免[费費]|مجان|ريال|درهم|دولار/iu;
const GIVES_AMOUNT = /[\p{N}一二三四五六七八九十百千万两]/u;

const askingIn = (language: string): Asking | undefined =>
  Object.hasOwn(ASKING, baseLanguage(language)) ? ASKING[baseLanguage(language)] : undefined;

/** What a sentence must hold to answer a question that asks for a price or an amount. */
export function valueAskedIn(language: string, question: string): RegExp | undefined {
  const asking = askingIn(language);
  if (!asking) return undefined;
  if (new RegExp(asking.price, 'iu').test(question)) return GIVES_PRICE;
  return new RegExp(asking.amount, 'iu').test(question) ? GIVES_AMOUNT : undefined;
}

/** "Was kostet es, und wann kommt es?" is two questions. */
export function questionsIn(language: string, sentence: string): string[] {
  const { and, opens } = askingIn(language) ?? {};
  return and && sentence.endsWith('?') ? sentence.split(new RegExp(`,? ${and} (?=(?:${opens}) )`, 'iu')) : [sentence];
}

/** The signs of a follow-up in a language. Undefined where none are known. */
export function followUpCuesIn(language: string): { continues: RegExp; refersBack: RegExp } | undefined {
  const asking = askingIn(language);
  if (!asking) return undefined;
  // Chinese and Japanese have no edges of words.
  const [start, end] = /^(?:ja|zh)/.test(language) ? ['', ''] : ['(?<!\\p{L})', '(?!\\p{L})'];
  return {
    continues: new RegExp(`^[¿\\s]*(?:${asking.continues})${end}`, 'iu'),
    // Before a noun with a capital, "das" is an article.
    refersBack: new RegExp(`${start}(?:${asking.refersBack})${end}(?! \\p{Lu})`, 'u'),
  };
}
