import type { Phrases, Replies } from '../types.ts';

const PERSON =
  '(?:(?:um|uma|o|a|algum|alguma) )?(?:pessoa|(?:ser )?humano|atendente|agente|alguém|operadora?|assistente humano|supervisora?|gerente|responsável|suporte|atendimento)(?: real| humano| de verdade)?';

export const phrases: Phrases = {
  pleasantries: {
    goodbye: 'tchau|adeus|até (?:logo|mais|breve|amanhã|a próxima)|tenha um bom dia|(?:é|era) só isso|é tudo',
    thanks:
      '(?:não,? )?(?:muito |muitíssimo )?(?:obrigad[oa]|brigad[oa]|obg|valeu|agradeço)(?: por tudo| pela (?:sua )?(?:ajuda|resposta|informação|atenção))?',
    identity:
      'quem (?:é você|és tu)|(?:você é|és) (?:um |uma )?(?:bot|robô|pessoa(?: real)?|humano|ia)|o que você (?:faz|pode fazer)',
    greeting: String.raw`olá|bom dia|boa (?:tarde|noite)|(?:oi+e?|tudo (?:bem|bom)|como vai|tem alguém aí|(?:preciso de )?ajuda|tenho uma (?:pergunta|dúvida))(?!\s\p{L})|oi(?= tudo| bo[ma])`,
    acknowledgement: 'entendi|entendido|certo|perfeito|ótimo|beleza|está bem|tá bom|combinado',
  },
  yes: 'sim|claro|confirmo|confirmar|pode ser|pode fazer',
  no: 'não|cancelar|melhor não',
  please: 'por favor|obrigad[oa]',
  asksForPerson: [
    `(?:falar|conversar|falo)(?: diretamente)? com ${PERSON}`,
    `(?:me (?:passa|passe|transfere|transfira|transferir|passar)|(?:passe|transfira) me) (?:para|pra|a) ${PERSON}`,
    `(?:quero|preciso de|chama|chame|chamar) ${PERSON}(?: por favor| agora)?$`,
    '^(?:um |uma )?(?:atendente|humano|agente|pessoa real|atendimento humano)(?: humano)?(?: por favor)?$',
  ],
  notAsking:
    'não (?:quero|preciso)|sem (?:ter que |precisar )?falar|(?:tenho (?:que|de)|é preciso) falar.* para|que horas|horário|de viage(?:m|ns)|do meu banco',
};

export const replies: Replies = {
  goodbye: 'Até logo! Volte quando quiser.',
  thanks: 'De nada! Posso ajudar com mais alguma coisa?',
  identity:
    'Sou um assistente automático. Respondo com base nas nossas páginas de ajuda e mostro o trecho em que cada resposta se baseia.',
  greeting: 'Olá! Como posso ajudar?',
  acknowledgement: 'Posso ajudar com mais alguma coisa?',
  handedOver: 'Encaminhei esta conversa para a nossa equipe de atendimento.',
  alreadyHandedOver: 'A nossa equipe de atendimento já tem esta conversa.',
  replyComesHere: 'A resposta aparecerá aqui.',
  leaveEmail: 'A resposta aparecerá aqui; deixe o seu e-mail para que possam entrar em contato se você sair.',
  needsDetails: 'Para ajudar com isso, preciso de mais informações. Por favor, informe:',
  confirm: (action) => `Confirme, por favor: ${action}.`,
  yesOrNo: 'Responda sim para continuar ou não para cancelar.',
  noLongerWaiting: 'Esse pedido já não está pendente, por isso não fiz nada. Peça de novo se precisar.',
  cancelled: 'Tudo bem, não fiz nada.',
  done: (action) => `Feito: ${action}.`,
  declined: (action) => `Não foi possível fazer: ${action}.`,
  outcomeUnknown:
    'Não consegui saber se deu certo. Verifique antes de tentar de novo, ou peça para falar com um atendente.',
  notCovered: (subject) => `Não tenho informações sobre “${subject}”.`,
};
