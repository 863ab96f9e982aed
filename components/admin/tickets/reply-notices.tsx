import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { Concerns } from '../patterns/concerns.tsx';
import type { Writing } from './use-writing.ts';

/** A reply that was stopped must not look sent because the reason is below the window's edge. */
const reveal = (notice: HTMLElement | null): void => notice?.scrollIntoView({ block: 'nearest' });

/** What the agent should know before the reply leaves. */
export function ReplyNotices({ writing, onRead }: { writing: Writing; onRead(): void }): ReactNode {
  const { unseen, wasStopped, quotesInternal, concerns } = writing;
  return (
    <>
      {unseen.length > 0 && (
        <div
          ref={wasStopped ? reveal : undefined}
          role="alert"
          className="scroll-my-16 space-y-2 rounded-xl bg-warning-soft p-3.5 text-sm"
        >
          <p className="font-semibold text-warning">
            {wasStopped && 'Not sent yet. '}This arrived after you began your reply:
          </p>
          {unseen.map(({ id, role, authorName, text }) => (
            <p key={id} className="wrap-anywhere whitespace-pre-wrap">
              <bdi className="font-medium">{role === 'user' ? 'Customer' : (authorName ?? 'Your team')}</bdi>:{' '}
              <bdi>{text}</bdi>
            </p>
          ))}
          <Button onClick={onRead}>I have read it</Button>
        </div>
      )}
      {quotesInternal && (
        <p className="flex gap-2 rounded-lg bg-warning-soft px-3 py-2 text-sm text-warning">
          <Lock size={16} className="mt-0.5 shrink-0" aria-hidden />
          This reply repeats an internal document. Make sure that the customer may read it.
        </p>
      )}
      {concerns && (
        <div ref={reveal} role="alert" className="scroll-my-16 space-y-3 rounded-xl border border-line p-3.5">
          <p className="text-sm font-semibold">Not sent yet. Have another look:</p>
          <Concerns concerns={concerns} />
        </div>
      )}
    </>
  );
}
