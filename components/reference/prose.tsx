import type { ReactNode } from 'react';

/** A description, with what is between backticks as code. */
export function Prose({ text }: { text: string }): ReactNode {
  return text.split('`').map((piece, index) =>
    index % 2 === 0 ? (
      piece
    ) : (
      <code key={index} className="rounded bg-sunken px-1 text-[0.9em]">
        {piece}
      </code>
    ),
  );
}
