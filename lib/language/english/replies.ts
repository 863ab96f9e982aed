import type { Replies } from '../types.ts';

export const replies: Replies = {
  goodbye: 'Goodbye! Come back any time.',
  thanks: "You're welcome! Is there anything else I can help with?",
  identity: "I'm an automated assistant. I answer from our help pages and show you the passage behind each answer.",
  greeting: 'Hello! What can I help you with?',
  acknowledgement: 'Is there anything else I can help with?',
  handedOver: "I've passed this conversation to our support team.",
  alreadyHandedOver: 'Our support team already has this conversation.',
  replyComesHere: 'Their reply will appear here.',
  leaveEmail: 'Their reply will appear here; add your email so that they can reach you if you leave.',
  needsDetails: 'To help with that, I need a little more from you. Please tell me:',
  confirm: (action) => `Please confirm: ${action}.`,
  yesOrNo: 'Reply yes to go ahead, or no to cancel.',
  noLongerWaiting: 'That request is no longer waiting, so I did nothing just now. Ask again if you need to.',
  cancelled: 'All right, I have not done it.',
  done: (action) => `Done: ${action}.`,
  declined: (action) => `That could not be done: ${action}.`,
  outcomeUnknown: 'I could not tell whether that went through. Please check before you try again, or ask for a person.',
  notCovered: (subject) => `I don't have information on “${subject}”.`,
};
