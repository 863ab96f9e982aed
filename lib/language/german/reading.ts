import type { Reading } from '../types.ts';

export const reading: Reading = {
  abbreviations: {
    neverLast: String.raw`z\. ?b|d\. ?h|u\. ?a|z\. ?t|u\. ?u|i\. ?d\. ?r|bzw|bspw|ggf|ggfs|evtl|inkl|exkl|zzgl|abzgl|bzgl|vgl|sog|gem|lt|mind|mtl|hr|(?:am|vom|zum|zur|beim|im|de[mnrs]|jede[mn]?) \d{1,2}|\d{1,2}(?=\. (?:jan|feb|mär|apr|mai|jun|jul|aug|sep|okt|nov|dez|(?:und|bis) \d))`,
    beforeNumber: String.raw`nr|abs|kap|abb|ziff|\p{L}*str|\p{L}+-nr`,
    sometimesLast: 'usw|mwst|ust|std|mio|mrd|stk|mo|di|mi|do|fr|sa',
  },
  openers: 'Der|Die|Das|Eine?|Wir|Sie|Ihre?|Unsere?|Wenn|Bei|Für|Bitte|Es|Diese[rs]?|Danach',
  numbers:
    'null ein/eins/eine/einen/einem/einer/eines zwei drei vier fünf sechs sieben acht neun zehn elf zwölf dreizehn vierzehn fünfzehn sechzehn siebzehn achtzehn neunzehn zwanzig dreißig/dreissig=30 vierzig=40 fünfzig=50 sechzig=60 siebzig=70 achtzig=80 neunzig=90 hundert=100 halbe/halben/halbes=0.5 anderthalb/eineinhalb=1.5',
  counters: String.raw`mal|(?:stell|teil)ig\p{L}*|fach\p{L}*`,
  units: {
    'business days': '(?:werk|arbeits|geschäfts)tag(?:e[ns]?|s)?',
    hours: String.raw`stündig\p{L}*`,
    minutes: String.raw`minütig\p{L}*`,
    days: String.raw`tägig\p{L}*|tages|kalendertag(?:en?)?`,
    weeks: String.raw`wöchig\p{L}*`,
    months: String.raw`monatig\p{L}*|monats`,
    years: String.raw`jährig\p{L}*|jahres`,
  },
  to: 'bis(?: zum?)?',
  oClock: 'uhr',
  idioms: [
    [
      '(?:zwei|drei|vier|fünf) (?=möglichkeiten|wege|optionen|schritte|arten|dinge)|zwei-(?=faktor)|eine[nm]? (?=halbe)',
      '',
    ],
    ['(montag|dienstag|mittwoch|donnerstag|freitag|samstag|sonntag)(?:s|en)', '$1'],
    ['usa', 'Vereinigte Staaten'],
  ],
  glossary: {
    not: 'nicht(?! mehr| nur)|nie|niemals|kein(?:e[mnrs]?|erlei)?|nichts|niemand|weder',
    only: String.raw`ohne|nur|ausschließlich|lediglich|außer|ausge(?:schlossen|nommen)|verboten|untersagt|gratis|\p{L}+(?:frei|los)(?:e[mnrs]?)?|geschlossen|vermeiden|entf[äa]ll\p{L}+|unmöglich|unzulässig|optional|endgültig|erst`,
    if: 'wenn|falls|sofern|solange|sobald',
    after: String.raw`nicht mehr|danach|nach(?= \d| ablauf)|(?:mehr|weniger|länger|später) als|(?:über|unter|ab|vor)(?= \W?\d)|bevor`,
    but: 'aber|jedoch|allerdings|sondern',
    weekend: 'wochenenden?',
  },
  refusal: String.raw`(?:ich (?:habe|finde|konnte|kann)|(?:habe|finde|konnte) ich|mir liegen|liegen (?:mir|uns)|wir haben|haben wir|gibt es|es gibt)\b.{0,80}(?:keine|nicht genügend) (?:\p{L}+ )?(?:informationen?|angaben?|auskunft|antwort|details)|(?:ich weiß|weiß ich)(?: es| das| leider)* nicht|(?:ich kann|kann ich|ich konnte|konnte ich)\b.{0,50}nicht (?:\p{L}+ )?(?:beantworten|helfen|weiterhelfen|sagen|finden|bestätigen)|(?:ich bin|bin ich)(?: mir| leider)* nicht sicher|(?:dokument|unterlagen|passagen|kontext|quellen).{0,40}(?:keine (?:informationen?|angaben?)|nicht (?:erwähnt|angegeben|genannt|hervor))`,
};
