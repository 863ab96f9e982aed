import type { ReactNode } from 'react';
import type { AnswerRecord, RefusalReason } from '@/lib/answer/index.ts';
import { percent } from '../overview/format.ts';

const REFUSALS: Record<RefusalReason, string> = {
  no_question: 'the message asks nothing',
  nothing_found: 'no passage in force matched the question',
  below_threshold: 'no passage was as similar to the question as SIMILARITY_THRESHOLD requires',
  off_topic: 'the question is far from anything in the documents',
  other_subject: 'the passages are about another product, plan or code than the one asked about',
  unsure: 'the best quote was not sure enough for the strictness that was set',
  model_declined: 'the chat model read the passages and found no answer in them',
  unsound: 'the chat model’s sentences failed the check against the passages, and no quote was sure enough',
};

/** Why a question was refused, and whether a taught passage was used. Older records say neither. */
export function Reason({ record: { refusal, refusalDetail, taught } }: { record: AnswerRecord }): ReactNode {
  if (!refusal && !taught) return null;
  return (
    <div className="space-y-1 rounded-lg bg-sunken px-3 py-2 text-sm wrap-anywhere">
      {refusal && (
        <p>
          Refused because {REFUSALS[refusal]}
          {refusalDetail && (
            <>
              {' '}
              (<bdi>{refusalDetail}</bdi>)
            </>
          )}
          .
        </p>
      )}
      {taught && (
        <p>
          Used the passage that staff taught for “<bdi>{taught.question}</bdi>”, a {percent(taught.score)} match.
        </p>
      )}
    </div>
  );
}
