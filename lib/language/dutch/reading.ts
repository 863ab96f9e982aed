import type { Reading } from '../types.ts';

export const reading: Reading = {
  abbreviations: {
    neverLast: String.raw`bijv|bv|dhr|mevr|mw|evt|resp|zgn|ong|o\.a|d\.w\.z|m\.b\.t|i\.v\.m|t\.a\.v`,
    beforeNumber: 'nr|blz',
    sometimesLast: 'enz',
  },
  openers: 'De|Het|Een|Wij|Je|Uw|Onze|Als|Voor|Dit|Deze|Dat',
  numbers:
    'nul een twee drie vier vijf zes zeven acht negen tien elf twaalf dertien veertien vijftien zestien zeventien achttien negentien twintig dertig=30 veertig=40 vijftig=50 zestig=60 zeventig=70 tachtig=80 negentig=90 honderd=100 half/halve=0.5 anderhalf/anderhalve=1.5',
  counters: 'maal',
  units: {
    'business days': 'werkdag(?:en)?',
    hours: 'uren',
    days: 'kalenderdag(?:en)?|daagse?',
    years: 'jaren|jarige?',
  },
  to: 'tot en met|t/m|tot|à',
  idioms: [['(?:twee|drie|vier|vijf) (?=manieren|opties|stappen|mogelijkheden|dingen)|een (?=hal[fv])', '']],
  glossary: {
    not: 'niet(?! meer| alleen)|nooit|geen|niets|niemand|noch',
    only: String.raw`zonder|alleen|slechts|uitsluitend|enkel|behalve|uitgesloten|uitgezonderd|verboden|gratis|kosteloos|\p{L}+vrij|gesloten|vermijd\p{L}*|verval\p{L}*|onmogelijk|optioneel|pas`,
    if: 'als|indien|wanneer|tenzij|mits|zolang',
    after: String.raw`niet meer|daarna|na(?= \d)|(?:meer|minder|langer|later) dan|boven|onder(?= de \d)|voordat|totdat`,
    but: 'maar|echter',
    weekend: 'weekend(?:en|s)',
  },
  refusal: String.raw`(?:ik (?:heb|kan|kon|vind|beschik)|(?:heb|kan|kon|vind) ik|we hebben|hebben we|er is)\b.{0,80}(?:geen|niet over) (?:\p{L}+ )?(?:informatie|gegevens|antwoord|details)|(?:ik weet|weet ik)(?: het| dat| helaas)* niet|(?:ik kan|kan ik|ik kon|kon ik)\b.{0,50}niet (?:\p{L}+ )?(?:beantwoorden|helpen|zeggen|vinden|bevestigen)|(?:document|passages|context|bronnen).{0,40}(?:geen informatie|niet vermeld|vermelden niet)`,
};
