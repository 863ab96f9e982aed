import type { Phrases, Replies } from '../types.ts';

const PERSON =
  '(?:(?:un|una|il|la|l) ?)?(?:persona|(?:essere )?umano|operat(?:ore|rice)|agente|qualcuno|consulente|responsabile|addett[oa]|assistenza|servizio clienti)(?: vera| reale| umano)?';

export const phrases: Phrases = {
  pleasantries: {
    goodbye: 'arrivederci|a (?:presto|dopo)|alla prossima|buona (?:giornata|serata)|buonanotte|è tutto',
    thanks:
      "(?:no,? )?(?:(?:molte |tante |mille )?grazie(?: mille| tante| infinite| ancora)?|(?:ti|la|vi) ringrazio)(?: (?:di tutto|(?:per l'|dell')aiuto|(?:per la|della) risposta|per le informazioni))?|molto gentile|gentilissim[oa]",
    identity: "chi sei|sei (?:un |una |un')?(?:bot|robot|persona(?: vera| reale)?|umano|ia)|cosa (?:sai|puoi) fare",
    greeting: String.raw`ciao(?: a tutti)?|buon ?giorno|buona ?sera|buon pomeriggio|(?:salve|come (?:stai|va)|c'è (?:qualcuno|nessuno)|(?:ho bisogno di )?aiuto|(?:ho|avrei) una domanda)(?!\s\p{L})`,
    acknowledgement: "va bene|d'accordo|(?:ho )?capito|perfetto|ottimo|benissimo|chiaro",
  },
  yes: "sì|certo|va bene|d'accordo|confermo|conferma|procedi",
  no: 'no|annulla|meglio di no|lascia stare',
  please: 'per favore|per piacere|grazie',
  asksForPerson: [
    `(?:parlare|chattare|parlo|in contatto)(?: direttamente)? con ${PERSON}`,
    `(?:passami|passatemi|mi passi|passarmi|mi passa) ${PERSON}`,
    `(?:voglio|vorrei|mi serve|ho bisogno di) ${PERSON}(?: per favore| subito)?$`,
    '^(?:un |una )?(?:operatore|umano|persona (?:vera|reale))(?: umano)?(?: per favore| grazie)?$',
  ],
  notAsking: String.raw`non (?:voglio|serve|ho bisogno)|senza (?:dover )?parlare|(?:devo|bisogna) parlare.* per (?!favore)\p{L}+|che ora|orari|di viaggi|della mia banca`,
};

export const replies: Replies = {
  goodbye: 'Arrivederci! Torni quando vuole.',
  thanks: 'Prego! Posso aiutarla in qualcos’altro?',
  identity:
    'Sono un assistente automatico. Rispondo in base alle nostre pagine di assistenza e le mostro il passaggio su cui si basa ogni risposta.',
  greeting: 'Salve! Come posso aiutarla?',
  acknowledgement: 'Posso aiutarla in qualcos’altro?',
  handedOver: 'Ho passato questa conversazione al nostro servizio clienti.',
  alreadyHandedOver: 'Il nostro servizio clienti ha già questa conversazione.',
  replyComesHere: 'La risposta comparirà qui.',
  leaveEmail: 'La risposta comparirà qui; lasci la sua email, così potranno contattarla se esce.',
  needsDetails: 'Per procedere mi serve qualche dato in più. Ho bisogno di:',
  confirm: (action) => `Confermi, per favore: ${action}.`,
  yesOrNo: 'Risponda sì per procedere o no per annullare.',
  noLongerWaiting: 'Quella richiesta non è più in attesa, quindi non ho fatto nulla. La ripeta se necessario.',
  cancelled: 'Va bene, non l’ho fatto.',
  done: (action) => `Fatto: ${action}.`,
  declined: (action) => `Non è stato possibile: ${action}.`,
  outcomeUnknown:
    'Non sono riuscito a capire se l’operazione è andata a buon fine. Controlli prima di riprovare, oppure chieda di parlare con un operatore.',
  notCovered: (subject) => `Non ho informazioni su «${subject}».`,
};
