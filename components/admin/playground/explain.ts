import type { Right } from '../../../db/schema/access.ts';
import type { AnswerMode, MessageStatus } from '../../../db/schema/conversations.ts';
import type { AnswerRecord, RefusalReason } from '../../../lib/answer/index.ts';
import type { Strictness } from '../../../lib/platform/index.ts';
import type { OutOfReach } from '../../../lib/quality/index.ts';
import { languageName } from '../language-name.ts';

/* An answer's record in plain words. Each sentence rests on a field of it, and what it does not hold is not guessed. */

export interface Explained {
  status: MessageStatus;
  mode: AnswerMode | null;
  record: AnswerRecord;
  /** Only the playground looks for one. */
  outOfReach?: OutOfReach | null;
}

export interface Remedy {
  text: string;
  link?: { href: string; label: string; needs: Right };
}

type Needed = Record<Strictness, { quote: number }>;

/** From the one that answers least. */
export const STRICTNESS_NAMES: Record<Strictness, string> = {
  strict: 'Strict',
  balanced: 'Balanced',
  lenient: 'Lenient',
};

const REFUSALS: Record<RefusalReason, string> = {
  no_question: 'The message held no question to search for.',
  nothing_found: 'The search found nothing to answer from in the documents that customers can see.',
  below_threshold: 'No passage was as close to the question as this server is set to require.',
  off_topic: 'The search found nothing close to this subject in the documents that customers can see.',
  other_subject: 'The question names something that the closest passages are not about.',
  unsure: 'The assistant was not sure enough that any passage it found answers the question.',
  model_declined: 'The chat model read the closest passages and found no answer in them.',
  unsound:
    'The passages did not back up what the chat model wrote, and there was no quote sure enough to give instead.',
};

const OUT_OF_REACH: Record<OutOfReach['why'], string> = {
  internal: 'it is for staff only. Make it public if customers may read it.',
  draft: 'those words are still a draft. Publish it.',
  scheduled: 'it does not apply until a later date.',
  ended: 'it has expired or was withdrawn. Publish it again if it still holds.',
};

const OTHER_REPLIES: Partial<Record<MessageStatus, string>> = {
  smalltalk: 'The message was taken for small talk, or a plain yes or no, so it got a set reply.',
  handoff: 'The message was taken as asking for a person.',
  confirm: 'A tool would change something, so the customer was asked to confirm first.',
  stopped: 'The reply was stopped before it was finished.',
  failed: 'Something went wrong before the reply was finished.',
};

const SETTINGS = { href: '/admin/settings', label: 'Open the settings', needs: 'admin' } as const;
const CHAT_MODEL = { href: '/admin/model', label: 'Open the chat model’s settings', needs: 'admin' } as const;

export function explain(reply: Explained, needed?: Needed): { reasons: string[]; remedies: Remedy[] } {
  return {
    reasons: [mainReason(reply), ...circumstances(reply)].filter((reason) => typeof reason === 'string'),
    remedies: remediesFor(reply, needed).filter((remedy) => typeof remedy === 'object'),
  };
}

function mainReason({ status, mode, record }: Explained): string {
  const { refusal, refusalDetail, curated, taught, askedFor, toolCalls, parts } = record;
  if (askedFor)
    return `The tool “${askedFor.tool}” needs something that the customer had not given, so they were asked.`;
  if (status === 'refused') {
    if (refusal === 'other_subject' && refusalDetail)
      return `The question names “${refusalDetail}”, and the closest passages are about something else.`;
    return refusal ? REFUSALS[refusal] : 'The reason was not kept for answers as old as this one.';
  }
  if (status !== 'answered') return OTHER_REPLIES[status]!;
  if (curated)
    return `Your team wrote this answer for “${curated.question}”, and this was taken for the same question.`;
  if (mode === 'model' && toolCalls && parts.length === 0) return 'The customer confirmed, so the tool was used.';
  if (mode === 'model') return 'The chat model wrote this, and each sentence was checked against its source.';
  return taught && parts.length === 1
    ? 'This is quoted word for word from your documents.'
    : 'This is quoted word for word from your documents, because the assistant was sure enough that it answers the question.';
}

function circumstances({ status, mode, record }: Explained): (string | false | undefined)[] {
  const { parts, taught, withheld, modelFailures, toolCalls = [], cached, filter } = record;
  const unread = parts.find((part) => part.unreadLanguage)?.unreadLanguage;
  const missed = status === 'answered' && mode === 'quote' ? parts.filter(({ covered }) => !covered) : [];
  const failedTools = new Set(toolCalls.filter(({ ok }) => !ok).map(({ tool }) => tool));
  return [
    taught && `Your team chose a passage for “${taught.question}”, so that passage came first.`,
    ...missed.map(({ query }) => `No sure answer was found for one part: “${query}”.`),
    unread && `The question was taken to be in ${languageName(unread)}, which the search was not set up to read.`,
    parts.some(({ keywordsOnly }) => keywordsOnly) && 'Search by meaning was not working, so only words were matched.',
    modelFailures.length > 0 && 'A call to a chat model failed along the way.',
    status === 'answered' &&
      withheld.length > 0 &&
      'Some of what the chat model wrote did not pass the check against the passages, and was left out.',
    ...[...failedTools].map((tool) => `The tool “${tool}” failed, or turned the request down.`),
    Boolean(filter) && 'Only the documents that meet the request’s filter were searched.',
    cached && 'The same question was asked earlier and nothing had changed, so that reply was given again.',
  ];
}

function remediesFor({ status, mode, record, outOfReach }: Explained, needed?: Needed): (Remedy | false | undefined)[] {
  const { refusal, parts, model, modelFailures, curated, taught } = record;
  const unread = parts.find((part) => part.unreadLanguage)?.unreadLanguage;
  const repairs = [
    unread !== undefined && {
      text: `Add ${languageName(unread)} under Languages. If it is there, its download may not have finished.`,
      link: { ...SETTINGS, href: '/admin/settings?view=languages' },
    },
    modelFailures.length > 0 && { text: 'Test the chat model’s connection.', link: CHAT_MODEL },
  ];
  if (status === 'answered')
    return [
      ...repairs,
      curated && { text: 'Edit or delete it under Gaps, in Written answers.' },
      taught && { text: 'Undo the choice under Gaps, in Chosen passages.' },
      !curated && { text: 'If it is wrong, correct the document or fix the answer.' },
      mode === 'quote' && !taught && otherStrictness(record, true, needed),
    ];
  if (status !== 'refused' || refusal === 'no_question') return [];
  return [
    outOfReach
      ? {
          text: `“${outOfReach.title}” seems to answer it, but ${OUT_OF_REACH[outOfReach.why]}`,
          link: { href: `/admin/documents/${outOfReach.documentId}`, label: 'Open it', needs: 'documents:read' },
        }
      : { text: 'Fix the answer: choose the passage that answers it, or write the answer if no document does.' },
    ...repairs,
    otherStrictness(record, false, needed),
    refusal === 'below_threshold' && {
      text: 'Whoever runs the server can lower or remove that limit, the setting SIMILARITY_THRESHOLD.',
    },
    refusal === 'unsure' &&
      !model &&
      modelFailures.length === 0 && {
        text: 'A chat model reads more of the passages, and might find an answer.',
        link: CHAT_MODEL,
      },
  ];
}

/** The nearest strictness that would have decided the other way. A message is answered if any part of it is. */
function otherStrictness(
  { parts, strictness }: AnswerRecord,
  wasAnswered: boolean,
  needed?: Needed,
): Remedy | undefined {
  const scores = parts.flatMap(({ confidence, readerConfidence }) => readerConfidence ?? confidence ?? []);
  if (!needed || scores.length === 0) return undefined;
  const levels = Object.keys(STRICTNESS_NAMES) as Strictness[];
  const at = levels.indexOf(strictness);
  const others = wasAnswered ? levels.slice(0, at).toReversed() : levels.slice(at + 1);
  const level = others.find((other) => Math.max(...scores) >= needed[other].quote !== wasAnswered);
  if (!level) return undefined;
  const outcome = wasAnswered
    ? 'it would not have been answered. That setting also turns down more good answers.'
    : 'it would have been answered with the closest quote. That setting also lets more wrong answers through.';
  return { text: `With strictness set to ${STRICTNESS_NAMES[level]}, ${outcome}`, link: SETTINGS };
}
