import type { Phrases, Replies } from '../types.ts';

const PERSON =
  '(?:(?:een|de|jullie) )?(?:echte? )?(?:mens|persoon|medewerk(?:st)?er|iemand|klantenservice|adviseur|leidinggevende)';

export const phrases: Phrases = {
  pleasantries: {
    goodbye:
      'doei|doeg|tot (?:ziens|later|snel)|(?:nog een )?(?:fijne|prettige) (?:dag|avond)(?: nog| verder)?|fijn weekend|dat (?:was|is) (?:het|alles)',
    thanks:
      '(?:nee,? )?(?:(?:heel erg |hartelijk |alvast )?bedankt|dank ?(?:je|u)(?: ?wel)?|(?:hartelijk|veel) dank)(?: voor (?:de|je|uw|het) (?:hulp|antwoord|informatie|info))?',
    identity:
      '(?:wie|wat) (?:ben je|ben jij|bent u)|(?:ben je|ben jij|bent u) een (?:bot|robot|(?:echt )?mens|ai)|wat (?:kun|kan) je',
    greeting: String.raw`hallo|hoi|goede?n?(?:dag|morgen|middag|avond)|goeie(?:dag|morgen|middag|navond)|(?:dag|hoe gaat het|is (?:daar|er) iemand|ik heb een vraag(?:je)?|vraagje)(?!\s\p{L})`,
    acknowledgement: String.raw`prima|duidelijk|begrepen|is goed|helder`,
  },
  yes: 'ja|jazeker|graag|akkoord|prima|is goed|doe maar|(?:ik )?bevestig',
  no: 'nee|neen|annuleren?|annuleer|liever niet|laat maar',
  please: 'alsjeblieft|alstublieft|aub|bedankt|dank (?:je|u)',
  asksForPerson: [
    String.raw`met ${PERSON}(?: van \p{L}+(?: \p{L}+)?)? (?:te |kunnen |willen )?(?:spreken|praten|chatten|bellen)`,
    `${PERSON} (?:te |kunnen |willen )?spreken`,
    `(?:spreken|praten|chatten|doorverbinden|doorverbonden worden|verbind (?:me|mij)(?: door)?) met ${PERSON}`,
    `ik wil (?:graag )?${PERSON}$`,
    '^(?:een )?(?:echte? )?(?:medewerker|echt mens|echt persoon)(?: graag| aub| alsjeblieft| alstublieft)?$',
  ],
  notAsking: 'niet met|(?:wil|hoef) (?:geen|niet)|zonder|^moet ik|^wanneer|hoe laat|van mijn',
};

export const replies: Replies = {
  goodbye: 'Tot ziens! U bent altijd welkom.',
  thanks: 'Graag gedaan! Kan ik u nog ergens anders mee helpen?',
  identity:
    'Ik ben een automatische assistent. Ik antwoord op basis van onze hulppagina’s en laat bij elk antwoord de passage zien.',
  greeting: 'Hallo! Waarmee kan ik u helpen?',
  acknowledgement: 'Kan ik u nog ergens anders mee helpen?',
  handedOver: 'Ik heb dit gesprek doorgegeven aan onze klantenservice.',
  alreadyHandedOver: 'Onze klantenservice heeft dit gesprek al.',
  replyComesHere: 'Het antwoord verschijnt hier.',
  leaveEmail: 'Het antwoord verschijnt hier; laat uw e-mailadres achter, zodat we u ook later kunnen bereiken.',
  needsDetails: 'Daarvoor heb ik nog iets nodig. Graag het volgende doorgeven:',
  confirm: (action) => `Bevestig alstublieft: ${action}.`,
  yesOrNo: 'Antwoord ja om door te gaan, of nee om te annuleren.',
  noLongerWaiting: 'Dat verzoek staat niet meer open, dus ik heb niets gedaan. Vraag het zo nodig opnieuw.',
  cancelled: 'Goed, ik heb het niet gedaan.',
  done: (action) => `Gedaan: ${action}.`,
  declined: (action) => `Dat is niet gelukt: ${action}.`,
  outcomeUnknown:
    'Ik kon niet vaststellen of het is gelukt. Controleer dat voordat u het opnieuw probeert, of vraag naar een medewerker.',
  notCovered: (subject) => `Ik heb geen informatie over “${subject}”.`,
};
