import Link from 'next/link';
import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import useSWRImmutable from 'swr/immutable';
import { MAX_QUESTION_LENGTH } from '@/lib/common/index.ts';
import type { Trial } from '@/lib/quality/index.ts';
import { AnswerText } from '../../chat/answer-text.tsx';
import { PassageText } from '../../chat/passage-dialog.tsx';
import { SourceList } from '../../chat/source-list.tsx';
import { Button } from '../../ui/button.tsx';
import { Input } from '../../ui/field.tsx';
import { Notice } from '../../ui/notice.tsx';
import { api, type Json, withQuery } from '../api.ts';
import { Loaded } from '../loaded.tsx';

/** Asks a question that has just been fixed, as a customer would, and then any other wording of it. */
export function AskedAgain({ question: fixed, onDone }: { question: string; onDone(): void }): ReactNode {
  const [question, setQuestion] = useState(fixed);
  // The id keeps the answer after an earlier fix from being shown for this one.
  const tried = useSWRImmutable([useId(), question], () => api<Trial>('POST', '/api/playground', { question }), {
    shouldRetryOnError: false,
  });
  const heading = useRef<HTMLHeadingElement>(null);
  // The button that had the keyboard's place is gone.
  useEffect(() => heading.current?.focus(), []);
  return (
    <div className="space-y-4">
      <h3 ref={heading} tabIndex={-1} className="font-medium outline-none">
        Saved. Here is the question, asked again.
      </h3>
      <section aria-label="Asked again" aria-live="polite" className="space-y-3">
        <p dir="auto" className="ms-auto w-fit max-w-[85%] rounded-2xl bg-sunken px-4 py-2 wrap-anywhere">
          {question}
        </p>
        <Loaded from={tried}>{(trial) => <NewAnswer key={question} question={question} trial={trial} />}</Loaded>
      </section>
      <form
        className="flex items-end gap-2 border-t border-line pt-4"
        onSubmit={(event) => {
          event.preventDefault();
          setQuestion(String(new FormData(event.currentTarget).get('wording')).trim() || fixed);
        }}
      >
        <Input
          label="Try it in other words"
          name="wording"
          dir="auto"
          autoComplete="off"
          maxLength={MAX_QUESTION_LENGTH}
          className="flex-1"
        />
        <Button type="submit">Ask</Button>
      </form>
      <Button variant="primary" onClick={onDone}>
        Done
      </Button>
    </div>
  );
}

function NewAnswer({ question, trial }: { question: string; trial: Json<Trial> }): ReactNode {
  const { answer, status, sources, citations, record } = trial;
  const [opened, setOpened] = useState<number>();
  const fix = status === 'answered' && (record.curated ?? record.taught);
  return (
    <>
      <div dir="auto" className="answer">
        <AnswerText {...{ answer, sources, citations }} onOpen={({ source }) => setOpened(source)} />
      </div>
      <SourceList label="Sources" sources={sources} onOpen={setOpened} />
      {opened !== undefined && (
        <div className="rounded-xl border border-line p-3 text-sm">
          <PassageText text={sources[opened]!.text} />
        </div>
      )}
      {fix ? (
        <p className="text-sm wrap-anywhere text-muted">
          {record.curated ? 'This is the answer written' : 'This uses the passage chosen'} for “
          <bdi>{fix.question}</bdi>”.
        </p>
      ) : (
        <Notice>
          This reply does not come from your fix.{' '}
          <Link prefetch={false} href={withQuery('/admin/playground', { question })} className="underline">
            See why, and fix this wording too
          </Link>
        </Notice>
      )}
    </>
  );
}
