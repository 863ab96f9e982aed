import type { Reading } from '../types.ts';

export const reading: Reading = {
  abbreviations: {
    neverLast: String.raw`sig|sigg|dott|avv|ing|ad es|per es|p\. ?es|cfr|gent|spett`,
    beforeNumber: 'pag|num',
    sometimesLast: 'ecc',
  },
  openers: 'Il|Lo|La|Gli|Le|Una?|Se|Per|Puoi|Quest[aeio]|Non',
  numbers:
    'zero un/uno/una due tre quattro cinque sei sette otto nove dieci undici dodici tredici quattordici quindici sedici diciassette diciotto diciannove venti/vent trenta/trent=30 quaranta/quarant=40 cinquanta/cinquant=50 sessanta/sessant=60 settanta/settant=70 ottanta/ottant=80 novanta/novant=90 cento=100 mezzo/mezza/mezz=0.5',
  doubtfulNumbers: 'sei',
  units: {
    'business days': 'giorn[oi] (?:lavorativ[oi]|ferial[ei])',
    percent: 'per cento',
    days: 'gg',
  },
  to: 'a|ai|al|alla|alle',
  idioms: [['(?:due|tre|quattro|cinque) (?=modi|opzioni|passaggi|metodi|possibilità|cose|fattori)', '']],
  glossary: {
    not: 'non|mai|nessun[oa]?|niente|nulla|né',
    only: String.raw`senza|solo|soltanto|solamente|tranne|eccetto|salvo|esclus\p{L}+|esent\p{L}+|vietat\p{L}+|gratis|gratuit\p{L}+|chius\p{L}+|evit\p{L}+|impossibile|facoltativ\p{L}+|definitiv\p{L}+`,
    if: 'se|quando|a meno che|purché|finché',
    after: 'dopo|oltre|trascors[aeio]|più|meno di|prima|fino|sotto|minori',
    but: 'ma|però|tuttavia',
    weekend: 'fine settimana',
  },
  refusal: String.raw`non (?:ho|abbiamo|dispongo|trovo|ci sono)\b.{0,30}(?:informazion[ei]|dati|dettagli|risposta)|non (?:lo )?so(?:\W*$| se\b| dir| rispondere)|non (?:posso|riesco a|sono in grado di|sono riuscito a) (?:rispond|aiut|trov|conferm|dir)\p{L}*|non (?:ne )?sono sicur[oa]|(?:document[oi]|documentazione|passaggi|contesto|fonti|informazioni).{0,25} non (?:menziona|specifica|indica|dic|conten|riporta)\p{L}*`,
};
