import type { ReactNode } from 'react';
import type { Finding, Review } from '@/db/queries/reviews.ts';
import type { Severity } from '@/db/schema/reviews.ts';
import { Badge } from '../../ui/badge.tsx';
import type { Json } from '../api.ts';

export const SEVERITY_NAMES = { CRITICAL: 'Critical', WARNING: 'Warning', INFO: 'Info' };
const TONES = { CRITICAL: 'bad', WARNING: 'warning', INFO: 'plain' } as const;

export type Concern = Pick<Finding, 'name' | 'severity' | 'explanation'> &
  Partial<Pick<Finding, 'quote' | 'suggestion'>>;

/** The chat model's findings or, when none answered, the patterns that are really close. */
export function concernsOf({ findings, matches }: Json<Review>): Concern[] {
  return (
    findings ??
    matches
      .filter(({ close }) => close)
      .map(({ name, severity, description }) => ({
        name,
        severity,
        explanation: `The wording is close to this mistake: ${description}`,
      }))
  );
}

export function SeverityBadge({ severity }: { severity: Severity }): ReactNode {
  return <Badge tone={TONES[severity]}>{SEVERITY_NAMES[severity]}</Badge>;
}

export function Concerns({ concerns }: { concerns: Concern[] }): ReactNode {
  return (
    <ul aria-label="Findings" className="space-y-3 text-sm wrap-anywhere">
      {concerns.map(({ name, severity, quote, explanation, suggestion }, place) => (
        <li key={place} className="space-y-1">
          <p className="font-medium">
            <SeverityBadge severity={severity} /> <bdi>{name}</bdi>
          </p>
          {quote && (
            <blockquote dir="auto" className="border-s-2 border-line ps-3">
              {quote}
            </blockquote>
          )}
          <p className="text-muted">{explanation}</p>
          {suggestion && <p className="text-muted">Instead: {suggestion}</p>}
        </li>
      ))}
    </ul>
  );
}
