import type { ReactNode } from 'react';
import type { MessageStatus } from '@/db/schema/conversations.ts';
import { Badge, type Tone } from '../../ui/badge.tsx';

export const OUTCOMES: Record<MessageStatus, string> = {
  answered: 'Answered',
  refused: 'Not answered',
  handoff: 'Handed off',
  confirm: 'Asked to confirm',
  smalltalk: 'Small talk',
  stopped: 'Stopped',
  failed: 'Failed',
};

const TONES: Partial<Record<MessageStatus, Tone>> = { answered: 'good', refused: 'warning', failed: 'bad' };

export function OutcomeBadge({ outcome }: { outcome: MessageStatus }): ReactNode {
  return <Badge tone={TONES[outcome]}>{OUTCOMES[outcome]}</Badge>;
}

export function FeedbackBadge({ helpful }: { helpful: boolean }): ReactNode {
  return helpful ? <Badge tone="good">Helpful</Badge> : <Badge tone="bad">Not helpful</Badge>;
}
