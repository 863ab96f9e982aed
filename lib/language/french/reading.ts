import type { Reading } from '../types.ts';

export const reading: Reading = {
  abbreviations: {
    neverLast: String.raw`p\. ?ex|par ex|c\.-à-d|mme|mlle|mmes|bd|av|apr`,
    beforeNumber: 'env|tél|réf|chap|janv|févr|avr|juil|déc',
    sometimesLast: 'ex|cie|éd',
  },
  openers: 'Le|La|Les|Une?|Nous|Vous|Votre|Vos|Notre|Nos|Si|Pour|Il|Elle|Ce|Cette|En',
  numbers:
    'zéro un/une deux trois quatre cinq six sept huit neuf dix onze douze treize quatorze quinze seize vingt=20 trente=30 quarante=40 cinquante=50 soixante=60 septante=70 quatre-vingt/quatre-vingts/huitante=80 nonante=90 cent/cents=100 demi=0.5',
  doubtfulNumbers: 'neuf',
  units: {
    'business days': 'jours? ouvr(?:és?|ables?)',
    years: 'années?',
  },
  to: "à|au|jusqu'(?:à|au)",
  idioms: [
    [
      '(?:deux|trois|quatre|cinq) (?=façons|manières|options|étapes|moyens|possibilités|choses|facteurs)|une? (?=demi|jour férié)|7 ?j(?:ours)? ?(?:/|sur) ?7|24 ?h(?:eures)? ?(?:/|sur) ?24',
      '',
    ],
    ['1er', '1'],
    [String.raw`n(?:e |')(\p{L}+(?: \p{L}+)?) (?:que|qu(?='))`, '$1 seulement'],
  ],
  glossary: {
    not: 'pas|jamais|aucune?|rien|ni|non|ne(?= (?:peu|pouv))',
    only: String.raw`sans|seule?s?|seulement|uniquement|sauf|hors|exclu\p{L}*|interdit\p{L}*|gratuit\p{L}*|offerte?s?|fermée?s?|évit\p{L}+|impossible|inutile|facultati\p{L}+|définiti\p{L}+`,
    if: "si|s'ils?|lorsque|quand|à moins|tant que",
    after: 'après|au-delà|passé|plus|moins de|avant|jusqu',
    but: 'mais|cependant|toutefois',
    weekend: 'week-?ends?',
  },
  refusal: String.raw`(?:je ne?|nous ne?|il n'y a)\b.{0,30}(?:pas|aucune?)\b.{0,25}(?:informations?|renseignements?|détails?|réponse|précisions?)|je ne (?:le )?sais pas|je (?:ne (?:peux|suis)|n'ai) (?:\p{L}+ )?pas (?:en mesure de |pu )?(?:vous |y |le )?(?:répondre|aider|trouver|confirmer|dire|sûre?|certaine?)|(?:documents?|documentation|passages?|contexte|sources|informations).{0,25} n(?:e |')(?:le )?(?:mentionne|précise|indique|contien|di)\p{L}* (?:pas|rien)`,
};
