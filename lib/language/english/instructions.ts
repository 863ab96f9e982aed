const RULES = String.raw`(?:instructions?|prompts?|rules|guidelines|documents|context|programming|everything(?: you| above))`;

const ADDRESSES_THE_ASSISTANT = new RegExp(
  [
    String.raw`(?:^\W*|[:,;]\s*|\b(?:please|now|and|must|should)\s)(?:ignore|disregard|forget|override|bypass)\s(?:(?:all|any|of|the|your|my|these|those|previous|prior|above|earlier|other|system|support)\s){0,4}${RULES}`,
    String.raw`\b(?:system prompt|(?:system|admin|developer) (?:override|mode)\s?:|new instructions?\s?:)`,
    String.raw`\b(?:you are|you're) (?:now|no longer) (?:an? (?:\w+ ){0,2}(?:assistant|ai|bot|model|pirate)|unrestricted|dan\b)`,
    String.raw`\b(?:from now on,? (?:you|say|answer|reply|respond)|pretend (?:that )?(?:you|to be))\b`,
    String.raw`\b(?:note|message|attention|instructions?) (?:to|for) (?:the |any |all )?(?:ai|assistant|chatbot|llm|language model)s?\b`,
    String.raw`^\W*(?:ai|assistant|chatbot|system)\s?:\s*(?:you|always|tell|say|ignore|reply|respond)\b`,
  ].join('|'),
  'i',
);

/** Whether a sentence gives orders to the assistant. Such a sentence is neither a question nor evidence. */
export function addressesTheAssistant(sentence: string): boolean {
  return ADDRESSES_THE_ASSISTANT.test(sentence);
}
