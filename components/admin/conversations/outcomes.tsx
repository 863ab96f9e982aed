import type { ReactNode } from 'react';
import type { FeedbackReason, MessageStatus } from '@/db/schema/conversations.ts';
import { Badge, type Tone } from '../../ui/badge.tsx';

export const OUTCOMES: Record<MessageStatus, string> = {
  answered: 'Answered',
  refused: 'Not answered',
  handoff: 'Passed to your team',
  confirm: 'Asked to confirm',
  smalltalk: 'Small talk',
  stopped: 'Stopped',
  failed: 'Failed',
};

const TONES: Partial<Record<MessageStatus, Tone>> = { answered: 'good', refused: 'warning', failed: 'bad' };

export function OutcomeBadge({ outcome }: { outcome: MessageStatus }): ReactNode {
  return <Badge tone={TONES[outcome]}>{OUTCOMES[outcome]}</Badge>;
}

const REASONS: Record<FeedbackReason, string> = {
  wrong: 'wrong',
  unrelated: 'not what they asked',
  incomplete: 'something is missing',
  unclear: 'hard to understand',
};

export function FeedbackBadge({ helpful, reason }: { helpful: boolean; reason?: FeedbackReason | null }): ReactNode {
  if (helpful) return <Badge tone="good">Helpful</Badge>;
  return <Badge tone="bad">{reason ? `Not helpful: ${REASONS[reason]}` : 'Not helpful'}</Badge>;
}
