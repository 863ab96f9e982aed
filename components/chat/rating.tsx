import { ThumbsDown, ThumbsUp } from 'lucide-react';
import type { ReactNode } from 'react';
import type { FeedbackReason } from '@/db/schema/conversations.ts';
import { IconButton } from '../ui/button.tsx';
import type { Exchange } from './chat-api.ts';
import { useSay } from './locale.tsx';

const REASONS: FeedbackReason[] = ['wrong', 'unrelated', 'incomplete', 'unclear'];

interface Props extends Pick<Exchange, 'helpful' | 'reason'> {
  onRate(helpful: boolean, reason?: FeedbackReason): void;
}

/** A thumbs-down counts at once. The reason is a second tap, which the customer may leave out. */
export function Rating({ helpful, reason, onRate }: Props): ReactNode {
  const say = useSay();
  return (
    <>
      <div className="-ms-2 flex items-center">
        <IconButton
          icon={ThumbsUp}
          label={say('helpful')}
          aria-pressed={helpful === true}
          onClick={() => onRate(true)}
        />
        <IconButton
          icon={ThumbsDown}
          label={say('notHelpful')}
          aria-pressed={helpful === false}
          onClick={() => onRate(false, reason ?? undefined)}
        />
        <span className="ms-2 text-sm text-muted">
          {typeof helpful === 'boolean' && say(helpful || reason ? 'thanks' : 'why')}
        </span>
      </div>
      {helpful === false && (
        <div role="group" aria-label={say('why')} className="flex flex-wrap gap-2">
          {REASONS.map((option) => (
            <button
              key={option}
              type="button"
              aria-pressed={option === reason}
              onClick={() => onRate(false, option)}
              className="min-h-9 rounded-2xl border border-line bg-surface px-3.5 text-sm transition-colors hover:border-accent aria-pressed:border-accent aria-pressed:bg-accent-soft aria-pressed:text-accent"
            >
              {say(option)}
            </button>
          ))}
        </div>
      )}
    </>
  );
}
