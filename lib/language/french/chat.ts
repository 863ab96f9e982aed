import type { Phrases, Replies } from '../types.ts';

const PERSON =
  '(?:(?:un|une|le|la|votre) )?(?:vraie? |être )?(?:personne|humain|agent|conseill(?:er|ère)|quelquun|opérat(?:eur|rice)|responsable|service clients?|support)(?: humaine?| réelle?)?';

export const phrases: Phrases = {
  pleasantries: {
    goodbye:
      "au revoir|à (?:bientôt|plus(?: tard)?|la prochaine)|bonne (?:journée|soirée|nuit)|bon week-?end|(?:c'est|ce sera) tout",
    thanks:
      "(?:non,? )?(?:(?:un grand |mille )?mercis?(?: beaucoup| bien| infiniment| à (?:vous|toi))?|je (?:vous|te) remercie)(?: (?:pour|de) (?:tout|(?:votre |ton |ta |la |l')(?:aide|réponse|information)))?|c'est gentil",
    identity:
      'qui (?:es[- ]tu|êtes[- ]vous)|(?:es[- ]tu|êtes[- ]vous|tu es|vous êtes) (?:un |une )?(?:bot|robot|humain|vraie personne|ia)|que (?:peux[- ]tu|pouvez[- ]vous) faire',
    greeting: String.raw`bonjour(?: à tous| madame| monsieur)?|bonsoir|salut|coucou|bjr|(?:(?:comment )?ça va|comment allez[- ]vous|il y a quelqu'un|(?:j'ai )?besoin d'aide|j'ai une (?:petite )?question)(?!\s\p{L})`,
    acknowledgement: "d'accord|entendu|(?:j'ai )?compris|je vois|parfait|super|génial|très bien|ça marche",
  },
  yes: "oui|ouais|d'accord|bien sûr|je confirme|confirmer|allez-y|vas-y",
  no: 'non|annuler|surtout pas|pas maintenant',
  please: "s'il (?:vous|te) plaît|svp|stp|merci",
  asksForPerson: [
    `(?:parler|discuter|échanger|en relation|en contact|transférer|transférez moi)(?: directement)? (?:à|avec|au|vers) ${PERSON}`,
    `(?:passez moi|passe moi|me passer) ${PERSON}`,
    `(?:je veux|je voudrais|jai besoin d) ?${PERSON}(?: svp| sil vous plaît)?$`,
    '^(?:un |une )?(?:humain|conseill(?:er|ère)|agent humain|vraie personne|opérateur)(?: svp| sil vous plaît)?$',
  ],
  notAsking:
    'pas(?: besoin de| envie de)? parler|sans (?:avoir à )?parler|^(?:dois je|faut il)|quelles? heures?|horaires?|de voyages?|de ma banque',
};

export const replies: Replies = {
  goodbye: 'Au revoir ! Revenez quand vous voulez.',
  thanks: 'Je vous en prie ! Puis-je vous aider pour autre chose ?',
  identity:
    'Je suis un assistant automatique. Je réponds à partir de nos pages d’aide et je vous montre le passage qui fonde chaque réponse.',
  greeting: 'Bonjour ! Comment puis-je vous aider ?',
  acknowledgement: 'Puis-je vous aider pour autre chose ?',
  handedOver: 'J’ai transmis cette conversation à notre service client.',
  alreadyHandedOver: 'Notre service client a déjà cette conversation.',
  replyComesHere: 'Sa réponse s’affichera ici.',
  leaveEmail:
    'Sa réponse s’affichera ici ; indiquez votre adresse e-mail pour qu’il puisse vous joindre si vous partez.',
  needsDetails: 'Pour vous aider, il me manque une précision. Merci de m’indiquer :',
  confirm: (action) => `Veuillez confirmer : ${action}.`,
  yesOrNo: 'Répondez oui pour continuer, ou non pour annuler.',
  noLongerWaiting: 'Cette demande n’est plus en attente, je n’ai donc rien fait. Refaites-la si nécessaire.',
  cancelled: 'D’accord, je ne l’ai pas fait.',
  done: (action) => `C’est fait : ${action}.`,
  declined: (action) => `Cela n’a pas pu être fait : ${action}.`,
  outcomeUnknown:
    'Je n’ai pas pu savoir si l’opération a abouti. Vérifiez avant de réessayer, ou demandez à parler à un conseiller.',
  notCovered: (subject) => `Je n’ai pas d’information sur « ${subject} ».`,
};
