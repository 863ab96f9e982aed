import type { ReactNode } from 'react';
import type { AnswerRecord } from '@/lib/answer/index.ts';
import type { Strictness } from '@/lib/platform/index.ts';
import { useApi } from '../api.ts';
import { When } from '../when.tsx';
import { PartView } from './part-view.tsx';

const STAGES: Record<string, string> = {
  rewrite: 'rewording',
  route: 'choosing a specialist',
  search: 'searching',
  decide: 'deciding',
  compose: 'writing',
  total: 'in all',
};

/** Why an answer was given, for the playground and for a stored conversation. */
export function RecordView({ record }: { record: AnswerRecord }): ReactNode {
  const thresholds = useApi<Record<Strictness, { quote: number }>>('/api/playground/thresholds', {
    revalidateIfStale: false,
  }).data;
  const { parts, withheld, modelFailures, tokens, timingsMs, strictness, curated, agentPath, toolCalls = [] } = record;
  const facts: Record<string, ReactNode> = {
    'As of': <When at={record.asOf} />,
    Reused: record.cached && 'The same question was answered earlier, and nothing had changed since',
    Filter: record.filter,
    Strictness: strictness,
    'Curated answer': curated && `For “${curated.question}”, a ${Math.round(curated.score * 100)}% match`,
    Specialist: agentPath?.join(' → ') || record.agent,
    'Facts recalled': record.recalledFacts,
    'Chat model': record.model ?? 'None',
    'Prompt version': record.promptVersion,
    'Search model': record.embeddingModel,
    Tokens: tokens.input + tokens.output > 0 && `${tokens.input} in, ${tokens.output} out`,
    Cost: tokens.cost !== undefined && `$${tokens.cost.toFixed(5)}`,
    Time: Object.entries(timingsMs)
      .toSorted(([a], [b]) => Number(a === 'total') - Number(b === 'total'))
      .map(([stage, ms]) => `${ms} ms ${STAGES[stage] ?? stage}`)
      .join(', '),
  };
  return (
    <div className="space-y-5 text-sm wrap-anywhere">
      {parts.length === 0 && <p className="text-muted">This reply needed no search of the documents.</p>}
      {parts.map((part, index) => (
        <PartView key={index} part={part} needed={thresholds?.[strictness].quote} />
      ))}
      <Notes label="Sentences withheld" notes={withheld.map(({ sentence, reason }) => `“${sentence}” (${reason})`)} />
      <Notes
        label="Tools called"
        notes={toolCalls.map(
          ({ tool, ok, error, ms }) => `${tool} ${ok ? 'worked' : 'failed'} in ${ms} ms${error ? `: ${error}` : ''}`,
        )}
      />
      <Notes label="Model failures" notes={modelFailures} />
      <dl className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-4 gap-y-1">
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
