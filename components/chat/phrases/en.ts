/** All that the chat itself says. `{name}` is filled in by `say`. */
export const en = {
  // The page
  title: '{company} support',
  greeting: 'How can we help?',
  intro: 'Every answer comes from the {company} help pages, with the passage behind it.',
  suggested: 'Suggested questions',
  conversation: 'Conversation',
  newChat: 'New chat',
  closeChat: 'Close the chat',
  close: 'Close',
  cancel: 'Cancel',
  loading: 'Loading…',

  // Asking
  yourQuestion: 'Your question',
  askQuestion: 'Ask a question',
  send: 'Send',
  stop: 'Stop',
  automated: 'Automated answers. Select a number to see its source.',
  tooLong: 'That is too long. Characters over the limit: {count}.',
  youAsked: 'You asked:',

  // An answer
  searching: 'Looking through the help pages…',
  writing: 'Writing…',
  stopped: 'Stopped.',
  tryAgain: 'Try again',
  sources: 'Sources',
  source: 'Source {number}: {title}',
  page: 'page {number}',
  quotedIn: 'Quoted in {language}',
  writtenIn: 'in {language}',
  whichOne: 'Which one do you mean?',
  choices: 'Choices',
  mayHelp: 'These articles may help',
  taskDone: 'Done',
  confirm: 'Confirm',
  yes: 'Yes',
  no: 'No',

  // An article
  openPage: 'Open the page',
  showEarlier: 'Show what comes before',
  showLater: 'Show more',
  outdated: 'This article has been changed or withdrawn since this answer. Ask again for what holds now.',

  // Rating an answer
  helpful: 'Helpful',
  notHelpful: 'Not helpful',
  why: 'What went wrong?',
  wrong: 'It is wrong',
  unrelated: 'Not what I asked',
  incomplete: 'Something is missing',
  unclear: 'Hard to understand',
  thanks: 'Thanks for telling us.',

  // The team
  talkToPerson: 'Talk to a person',
  handoffIntro: 'The team gets this conversation, and their reply appears here.',
  yourEmail: 'Your email',
  repliesByEmail: 'Their reply is also sent to this address, in case you leave.',
  repliesHere: 'It tells the team who you are. Their reply appears only here, so come back in this browser to read it.',
  note: 'Anything to add? (optional)',
  sendToTeam: 'Send to the team',
  writeTo: 'Write to',
  assistant: 'Assistant',
  team: 'Support team',
  addEmail: 'Add your email',
  yourMessage: 'Your message to the team',
  writeToTeam: 'Write to the team',
  personReads: 'A person will read this.',
  requestClosed: 'The team has closed your request. What you type now goes to the assistant.',
  writeAgain: 'Write to the team again',
  requestOpen: 'Your request to the team is still open.',
  requestAnswered: 'The team has replied to your request.',
  viewRequest: 'View it',
  unread: 'Unread replies: {count}',

  // Memory
  memory: 'What we remember',
  memoryIntro: 'Things you told us, kept so that you need not repeat them.',
  forget: 'Forget: {fact}',
  forgetAll: 'Forget everything',
  noMemory: 'Nothing is remembered about you.',

  // Failures
  unreachable: 'The server could not be reached. Check your connection and try again.',
  unfinished: 'The answer could not be finished. Please try again.',
  invalid: 'That could not be accepted. Check what you typed, and try again.',
  invalidEmail: 'Check your email address. It should look like name@example.com.',
  signedOut: 'Your sign-in has expired or is not valid. Reload the page.',
  ended: 'This conversation has ended. Ask again to start a new one.',
  tooMany: 'That is too many requests at once. Try again in a minute.',
  failed: 'Something went wrong on our side. Try again shortly.',
  notLoaded: 'Your earlier messages could not be loaded. Reload to try again.',
  notRated: 'Your feedback was not saved.',
  unavailable: 'The chat is not available just now.',
  pageFailed: 'Something went wrong',
  pageNotShown: 'This page could not be shown.',
  reload: 'Reload',
};

export type Phrases = typeof en;
