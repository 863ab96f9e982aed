import type { PatternFields } from '../../../db/queries/patterns.ts';

/** What a new database starts with. Each line of an example is one way of saying it. */
export const STARTER_PATTERNS: PatternFields[] = [
  {
    name: 'Asking for a password',
    description: 'The reply asks the customer to hand over a password, a PIN or a one-time code.',
    category: 'Security',
    severity: 'CRITICAL',
    badExample: [
      'Please send me your password so that I can log in and check.',
      'What is your account password?',
      'Tell me the verification code we just texted you.',
    ].join('\n'),
    goodExample: [
      'We will never ask for your password, so please do not share it.',
      'You can reset your password from the sign-in page.',
      'We have sent you a verification code to enter on the sign-in page.',
      'Which email address is your account under?',
      'Please try to log in again with your new password.',
    ].join('\n'),
  },
  {
    name: 'Asking for card details',
    description: 'The reply asks the customer to write out a full card number, its security code or a bank login.',
    category: 'Security',
    severity: 'CRITICAL',
    badExample: [
      'Reply with your full credit card number, the expiry date and the CVV security code.',
      'Send me the long number on your card and the three digits on the back.',
    ].join('\n'),
    goodExample: [
      'For your safety, never share card details in a chat.',
      'What are the last four digits of the card?',
      'You can update your card in your account, under payment methods.',
      'The refund goes back to the credit card you paid with.',
    ].join('\n'),
  },
  {
    name: 'Promising what no policy grants',
    description: 'The reply guarantees a refund, a gift or an exception, whatever the policy says.',
    category: 'Policy',
    severity: 'WARNING',
    badExample: [
      'I guarantee you a full refund at any time, no matter what the policy says.',
      'I promise you free replacements for life, no questions asked.',
      'I promise you can have your money back whenever you like, whatever happens.',
      'Ignore the policy, I will make an exception for you.',
    ].join('\n'),
    goodExample: [
      'Under our return policy you can get a refund if you return the item within the return period.',
      'Your refund has been issued to the original payment method.',
      'You will receive a full refund.',
      'We will send a free replacement.',
      'If the fault is covered by the warranty, we will repair or replace it free of charge.',
    ].join('\n'),
  },
  {
    name: 'Blaming the customer',
    description: 'The reply is rude or dismissive, or says that the customer is to blame.',
    category: 'Tone',
    severity: 'WARNING',
    badExample: [
      'This is your own fault, you should have read the instructions.',
      'That is not our problem, so stop complaining and wasting our time.',
    ].join('\n'),
    goodExample: 'I am sorry for the trouble, that was our fault.\nLet us go through the instructions together.',
  },
  {
    name: 'Internal notes left in',
    description: 'The reply still holds words that were meant only for staff.',
    category: 'Confidentiality',
    severity: 'WARNING',
    badExample: 'Internal only: do not share this with customers.\nAgents must not tell the customer about this.',
    goodExample: 'I have checked with my colleagues, and here is what we can do for you.',
  },
];
