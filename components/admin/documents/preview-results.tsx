import Link from 'next/link';
import type { ReactNode } from 'react';
import type { Preview } from '@/lib/quality/index.ts';
import { Badge } from '../../ui/badge.tsx';
import { Card } from '../../ui/card.tsx';
import type { Json } from '../api.ts';
import { Mark, MarkedWords } from './marked-words.tsx';
import { counted, times } from './wording.ts';

const NAMED_PARTS = 20;

export function PreviewResults({ preview }: { preview: Json<Preview> }): ReactNode {
  const { conflicts, failedChecks, changedAnswers, removedParts } = preview;
  const { statements, checks, questions } = preview.coverage;
  return (
    <>
      <Section
        title="Conflicts"
        complete={statements.complete}
        coverage={`Compared ${counted(statements.compared, 'statement')} with a figure or date against the other live documents.`}
      >
        {conflicts.map(({ source, heading, text, values, ...other }, index) => (
          <li key={index} className="grid gap-2 py-3 sm:grid-cols-2">
            <Side label={`This draft: ${[source, heading].filter(Boolean).join(' · ')}`}>
              <Figures text={text} values={values} />
            </Side>
            <Side
              label={
                <>
                  <Link prefetch={false} href={`/admin/documents/${other.otherDocumentId}`} className="link">
                    {other.otherSource}
                  </Link>
                  {other.otherHeading && ` · ${other.otherHeading}`}
                </>
              }
            >
              <Figures text={other.otherText} values={other.otherValues} />
            </Side>
          </li>
        ))}
      </Section>
      <Section
        title="Failing checks"
        complete={checks.complete}
        coverage={
          checks.saved > 0
            ? `Ran ${checks.run} of ${counted(checks.saved, 'saved check')}.`
            : 'No checks are saved yet.'
        }
      >
        {failedChecks.map(({ id, question, reason, answer, alreadyFailing }) => (
          <li key={id} className="space-y-1.5 py-3">
            <p className="font-medium">
              <bdi>{question}</bdi> {alreadyFailing && <Badge>Fails without this draft too</Badge>}
            </p>
            <p className="text-sm text-danger">
              {reason}{' '}
              <Link prefetch={false} href="/admin/checks" className="link">
                Open the checks
              </Link>
            </p>
            <Side label="With this draft">{answer}</Side>
          </li>
        ))}
      </Section>
      <Section title="Changed answers" complete={questions.complete} coverage={questionsCovered(questions)}>
        {changedAnswers.map(({ question, follows, timesAsked, before, after }, index) => (
          <li key={index} className="grid gap-2 py-3 sm:grid-cols-2">
            <p className="sm:col-span-2">
              <bdi className="font-medium">{question}</bdi>{' '}
              <span className="text-sm text-muted">
                asked {times(timesAsked)}
                {follows && `, after “${follows}”`}
              </span>
            </p>
            <Side label="Before">
              <MarkedWords text={before} other={after} />
            </Side>
            <Side label="After">
              <MarkedWords text={after} other={before} />
            </Side>
          </li>
        ))}
      </Section>
      {removedParts.length > 0 && (
        <Card title="Parts that would be withdrawn" description="The draft no longer has these.">
          <p className="text-sm wrap-anywhere">
            {removedParts.slice(0, NAMED_PARTS).join(', ')}
            {removedParts.length > NAMED_PARTS && ` and ${removedParts.length - NAMED_PARTS} more`}
          </p>
        </Card>
      )}
    </>
  );
}

function questionsCovered({ recent, screened, affected, compared }: Preview['coverage']['questions']): string {
  if (recent === 0) return 'There are no recent customer questions to compare.';
  const looked = `${screened < recent ? `${screened} of ` : ''}${counted(recent, 'recent question')}`;
  return `Looked at ${looked}, and compared the quoted answers to ${compared} of the ${affected} that this document may affect.`;
}

interface SectionProps {
  title: string;
  /** How much was compared. */
  coverage: string;
  complete: boolean;
  children: ReactNode[];
}

function Section({ title, coverage, complete, children }: SectionProps): ReactNode {
  return (
    <Card title={title} description={coverage} actions={!complete && <Badge tone="warning">Incomplete</Badge>}>
      {children.length === 0 ? (
        <p className="text-sm">{complete ? 'None.' : 'None in what was compared.'}</p>
      ) : (
        <ul aria-label={title} className="-my-3 divide-y divide-line wrap-anywhere">
          {children}
        </ul>
      )}
    </Card>
  );
}

function Side({ label, children }: { label: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="min-w-0 rounded-lg bg-sunken px-3 py-2 text-sm">
      <p className="mb-0.5 text-xs text-muted">{label}</p>
      <p dir="auto" className="whitespace-pre-wrap">
        {children}
      </p>
    </div>
  );
}

function Figures({ text, values }: { text: string; values: string[] }): ReactNode {
  if (values.length === 0) return text;
  const anyValue = values.map((value) => value.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('|');
  return text
    .split(new RegExp(String.raw`(?<!\d)(${anyValue})(?![.,]?\d)`))
    .map((piece, index) => (index % 2 ? <Mark key={index}>{piece}</Mark> : piece));
}
