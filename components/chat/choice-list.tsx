import type { ReactNode } from 'react';
import type { Choice } from '@/db/schema/conversations.ts';
import { useSay } from './locale.tsx';

interface Props {
  choices?: Choice[];
  /** Without it, they only show what was offered. */
  onPick?(question: string): void;
}

const CHIP = 'block max-w-full rounded-2xl border px-3.5 py-1.5 text-start text-sm font-medium wrap-anywhere';

export function ChoiceList({ choices, onPick }: Props): ReactNode {
  const say = useSay();
  if (!choices?.length) return null;
  return (
    <div>
      <p className="mb-2 text-sm text-muted">{onPick ? say('whichOne') : 'Choices offered'}</p>
      <ul aria-label={say('choices')} className="flex flex-wrap gap-2">
        {choices.map(({ label, question }, index) => (
          <li key={index} dir="auto" className="max-w-full">
            {onPick ? (
              <button
                type="button"
                onClick={() => onPick(question)}
                className={`${CHIP} min-h-9 border-accent text-accent transition-colors hover:bg-accent-soft`}
              >
                {label}
              </button>
            ) : (
              <span className={`${CHIP} border-line text-muted`}>{label}</span>
            )}
          </li>
        ))}
      </ul>
    </div>
  );
}
