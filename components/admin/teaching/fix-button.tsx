import { PenLine } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { useMay } from '../session.ts';

interface Props {
  /** Tells it from the same button on other rows. */
  question: string;
  onClick(): void;
}

/** Opens a `FixDialog`. The page holds that, since a fix can remove the row that this stands in. */
export function FixButton({ question, onClick }: Props): ReactNode {
  const [mayWrite, maySearch] = [useMay('documents:write'), useMay('documents:read')];
  if (!mayWrite || !maySearch) return null;
  return (
    <Button icon={PenLine} aria-label={`Fix the answer: ${question}`} onClick={onClick}>
      Fix the answer
    </Button>
  );
}
