import type { ReactNode } from 'react';
import type { AnswerRecord } from '@/lib/answer/index.ts';
import { counted, dollars, duration, inWords, percent } from '../overview/format.ts';
import { When } from '../when.tsx';
import { STRICTNESS_NAMES } from './explain.ts';
import { PartView } from './part-view.tsx';

const STAGES: Record<string, string> = {
  rewrite: 'rewording',
  route: 'choosing a specialist',
  search: 'searching',
  decide: 'deciding',
  compose: 'writing',
  total: 'in all',
};

/** The figures behind an answer. `needed` is how sure the assistant must be of a quote. */
export function RecordView({ record, needed }: { record: AnswerRecord; needed?: number }): ReactNode {
  const { parts, withheld, modelFailures, tokens, timingsMs, strictness, curated, agentPath, toolCalls = [] } = record;
  const fix = curated ?? record.taught;
  const facts: Record<string, ReactNode> = {
    'Documents as of': <When at={record.asOf} />,
    Filter: record.filter,
    Strictness: STRICTNESS_NAMES[strictness],
    'Likeness to your team’s question': fix && percent(fix.score),
    Specialist: agentPath?.join(' → ') || record.agent,
    'Facts remembered about the customer': record.recalledFacts,
    'Chat model': record.model ?? 'None',
    'Version of its instructions': record.promptVersion,
    'Chat model use':
      tokens.input + tokens.output > 0 &&
      `About ${counted(inWords(tokens.input), 'word')} read and ${counted(inWords(tokens.output), 'word')} written`,
    Cost: tokens.cost !== undefined && dollars(tokens.cost),
    Time: Object.entries(timingsMs)
      .toSorted(([a], [b]) => Number(a === 'total') - Number(b === 'total'))
      .map(([stage, ms]) => `${duration(ms)} ${STAGES[stage] ?? stage}`)
      .join(', '),
  };
  return (
    <div className="space-y-5 text-sm wrap-anywhere">
      {parts.length === 0 && <p className="text-muted">This reply needed no search of the documents.</p>}
      {parts.map((part, index) => (
        <PartView key={index} part={part} needed={needed} />
      ))}
      <Notes label="Sentences left out" notes={withheld.map(({ sentence, reason }) => `“${sentence}” (${reason})`)} />
      <Notes
        label="Tools used"
        notes={toolCalls.map(
          ({ tool, ok, error, ms }) => `${tool} ${ok ? 'worked' : 'failed'} in ${ms} ms${error ? `: ${error}` : ''}`,
        )}
      />
      <Notes label="Chat model failures" notes={modelFailures} />
      <dl className="grid grid-cols-[fit-content(45%)_minmax(0,1fr)] gap-x-4 gap-y-1">
        {Object.entries(facts)
          .filter(([, value]) => value)
          .map(([name, value]) => (
            <div key={name} className="contents">
              <dt className="text-muted">{name}</dt>
              <dd>{value}</dd>
            </div>
          ))}
      </dl>
    </div>
  );
}

function Notes({ label, notes }: { label: string; notes: string[] }): ReactNode {
  if (notes.length === 0) return null;
  return (
    <div>
      <p className="font-medium">{label}</p>
      <ul aria-label={label} className="mt-1 list-disc space-y-1 ps-5">
        {notes.map((note, index) => (
          <li key={index}>{note}</li>
        ))}
      </ul>
    </div>
  );
}
