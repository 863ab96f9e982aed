import type { Phrases, Replies } from '../types.ts';

const PERSON =
  '(?:(?:un|una|el|la|algún|alguna|su|tu) )?(?:persona|(?:ser )?humano|agente|alguien|operadora?|asesora?|representante|supervisora?|encargad[oa]|responsable|ejecutiv[oa]|(?:servicio de )?atención al cliente|soporte)(?: real| humano| humana| de verdad)?';

export const phrases: Phrases = {
  pleasantries: {
    goodbye:
      'adiós|hasta (?:luego|pronto|mañana|la próxima)|chao|chau|nos vemos|(?:que tengas? (?:un )?)buen día|eso (?:es|era|sería) todo|nada más',
    thanks:
      '(?:no,? )?(?:muchas |muchísimas |mil )?gracias(?: por (?:todo|(?:tu|su|la|vuestra) (?:ayuda|respuesta|información|atención)|ayudarme))?|(?:te|se) lo agradezco|muy amable',
    identity: '(?:quién|qué) eres|eres (?:un |una )?(?:bot|robot|persona(?: real)?|humano|ia|máquina)|qué puedes hacer',
    greeting: String.raw`hola+(?: a todos)?|buen(?:os días|as tardes|as noches| día)|buenas(?!\s\p{L})|saludos|(?:qué tal|cómo estás?|hay alguien(?: ahí)?|(?:necesito )?ayuda|tengo una (?:pregunta|duda|consulta))(?!\s\p{L})`,
    acknowledgement: 'vale|de acuerdo|entendido|entiendo|perfecto|genial|muy bien|está bien|listo',
  },
  yes: 'sí|claro|vale|de acuerdo|adelante|confirmo|confirmar|hazlo',
  no: 'no|cancelar|mejor no|no lo hagas',
  please: 'por favor|porfa|gracias',
  asksForPerson: [
    `(?:hablar|chatear|hablo|pásame|pasarme|páseme|pásenme|me pasas?|comunicarme|comunícame|comuníqueme|comunicar|ponme|ponerme|conéctame|transfiéreme|transferirme)(?: directamente| ya| ahora)? (?:con|a) ${PERSON}`,
    `(?:quiero|necesito|prefiero|dame) ${PERSON}(?: por favor| ya| ahora)?$`,
    '^(?:un |una )?(?:agente|humano|persona real|operadora?|asesora?)(?: humano| real)?(?: por favor)?$',
    `(?:que|puede) (?:me (?:atienda|llame)|atenderme|llamarme) ${PERSON}`,
  ],
  notAsking:
    'no (?:quiero|necesito|hace falta|deseo)|sin (?:tener que )?hablar|(?<!que )(?:tengo que|debo|hay que|es necesario) hablar.* para|a qué horas?|horario|de viajes?|de mi|en la puerta',
};

export const replies: Replies = {
  goodbye: '¡Hasta pronto! Vuelva cuando quiera.',
  thanks: '¡De nada! ¿Puedo ayudarle en algo más?',
  identity:
    'Soy un asistente automático. Respondo a partir de nuestras páginas de ayuda y le muestro el pasaje en el que se basa cada respuesta.',
  greeting: '¡Hola! ¿En qué puedo ayudarle?',
  acknowledgement: '¿Puedo ayudarle en algo más?',
  handedOver: 'He pasado esta conversación a nuestro equipo de atención al cliente.',
  alreadyHandedOver: 'Nuestro equipo de atención al cliente ya tiene esta conversación.',
  replyComesHere: 'Su respuesta aparecerá aquí.',
  leaveEmail: 'Su respuesta aparecerá aquí; deje su correo electrónico para que puedan escribirle si se va.',
  needsDetails: 'Para ayudarte con eso, necesito algo más. Indícame lo siguiente:',
  confirm: (action) => `Confirme, por favor: ${action}.`,
  yesOrNo: 'Responda sí para continuar o no para cancelar.',
  noLongerWaiting: 'Esa solicitud ya no está pendiente, así que no he hecho nada. Vuelva a pedirlo si lo necesita.',
  cancelled: 'De acuerdo, no lo he hecho.',
  done: (action) => `Hecho: ${action}.`,
  declined: (action) => `No se ha podido hacer: ${action}.`,
  outcomeUnknown:
    'No he podido saber si se ha completado. Compruébelo antes de volver a intentarlo o pida hablar con una persona.',
  notCovered: (subject) => `No tengo información sobre «${subject}».`,
};
