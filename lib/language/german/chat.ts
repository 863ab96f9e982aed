import type { Phrases, Replies } from '../types.ts';

const PERSON =
  '(?:(?:eine[mnr]?|de[mnr]|ihrem|eurem) )?(?:echte[mnr]? |richtige[mnr]? |menschliche[mnr]? )?(?:mensch(?:en)?|(?:service|kunden)?(?:mitarbeiter|berater)(?:in|n)?|person|jemand(?:e[mn])?|kundenservice|kundendienst|support|vorgesetzten|agenten)';

export const phrases: Phrases = {
  pleasantries: {
    goodbye:
      "tschüss?|tschüß|tschuess|auf wieder(?:sehen|hören)|bis (?:bald|dann|später)|(?:einen )?schönen (?:tag|abend)(?: noch)?|schönes wochenende|gute nacht|das (?:war'?s|(?:war|wäre|ist) alles)",
    thanks:
      '(?:nein,? )?(?:danke(?: ?(?:schön|schoen|sehr)| dir| ihnen| euch| vielmals)?|(?:vielen(?: lieben| herzlichen)?|herzlichen|besten|lieben) dank)(?: für (?:die|ihre|deine|eure) (?:schnelle )?(?:hilfe|antwort|info|auskunft))?|das (?:hilft(?: mir)?(?: weiter)?|hat (?:mir )?(?:sehr )?geholfen)',
    identity:
      '(?:wer|was) (?:bist du|sind sie)|(?:bist du|sind sie) (?:ein |eine )?(?:bot|roboter|(?:echter )?mensch|ki)|was kannst du',
    greeting: String.raw`hallo(?: zusammen)?|guten (?:tag|morgen|abend)|moin(?: moin)?|grüß (?:gott|dich)|grüezi|sehr geehrte damen und herren|(?:servus|wie geht(?:'?s| es)(?: dir| ihnen)?|ist (?:da )?jemand(?: da)?|(?:ich brauche )?hilfe|(?:ich habe? )?(?:eine|kurze|eine kurze) frage)(?!\s\p{L})`,
    acknowledgement: 'alles klar|in ordnung|verstanden|verstehe|super|prima|perfekt|sehr gut|gut|passt',
  },
  yes: 'ja|jawohl|genau|gerne?|klar|einverstanden|(?:ich )?bestätigen?|mach das',
  no: 'nein|nee|abbrechen|lieber nicht|doch nicht|stopp',
  please: 'bitte|danke',
  asksForPerson: [
    String.raw`mit ${PERSON}(?: (?:vo[mn]|aus dem) \p{L}+)?(?: persönlich| direkt)? (?:zu )?(?:sprechen|reden|chatten|schreiben|telefonieren|verbinden|verbunden)`,
    `(?:möchte|will|kann ich|würde)(?: bitte| gerne?| jetzt| sofort)* ${PERSON} sprechen`,
    `(?:verbinden?|verbindet|leiten?|stellen?) (?:sie )?mich (?:bitte )?(?:mit|an|zu) ${PERSON}`,
    `ich (?:will|möchte|brauche) ${PERSON}(?: bitte)?$`,
    '^(?:bitte )?(?:ein |einen )?(?:echter |echten )?(?:mitarbeiter(?:in)?|mensch(?:en)?|kundenberater)(?: bitte)?$',
  ],
  notAsking: 'nicht (?:mit|nötig)|ohne mit|^muss (?:ich|man)|^(?:bis )?wann|uhrzeit|meiner bank',
};

export const replies: Replies = {
  goodbye: 'Auf Wiedersehen! Kommen Sie jederzeit wieder.',
  thanks: 'Gern geschehen! Kann ich Ihnen noch mit etwas anderem helfen?',
  identity:
    'Ich bin ein automatischer Assistent. Ich antworte anhand unserer Hilfeseiten und zeige Ihnen zu jeder Antwort die Textstelle.',
  greeting: 'Hallo! Wie kann ich Ihnen helfen?',
  acknowledgement: 'Kann ich Ihnen noch mit etwas anderem helfen?',
  handedOver: 'Ich habe dieses Gespräch an unseren Kundendienst weitergegeben.',
  alreadyHandedOver: 'Unser Kundendienst hat dieses Gespräch bereits.',
  replyComesHere: 'Die Antwort erscheint hier.',
  leaveEmail: 'Die Antwort erscheint hier. Geben Sie Ihre E-Mail-Adresse an, damit wir Sie auch später erreichen.',
  needsDetails: 'Dafür brauche ich noch etwas von Ihnen. Bitte nennen Sie mir:',
  confirm: (action) => `Bitte bestätigen Sie: ${action}.`,
  yesOrNo: 'Antworten Sie mit Ja, um fortzufahren, oder mit Nein, um abzubrechen.',
  noLongerWaiting:
    'Diese Anfrage ist nicht mehr offen, daher habe ich nichts ausgeführt. Fragen Sie bei Bedarf noch einmal.',
  cancelled: 'In Ordnung, ich habe es nicht ausgeführt.',
  done: (action) => `Erledigt: ${action}.`,
  declined: (action) => `Das war nicht möglich: ${action}.`,
  outcomeUnknown:
    'Ich konnte nicht feststellen, ob es geklappt hat. Bitte prüfen Sie das vor einem neuen Versuch, oder fragen Sie nach einem Mitarbeiter.',
  notCovered: (subject) => `Zu „${subject}“ habe ich keine Informationen.`,
};
