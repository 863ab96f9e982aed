import { type ReactNode, useState } from 'react';
import type { ModelTrial } from '@/lib/quality/index.ts';
import { AnswerText } from '../../../chat/answer-text.tsx';
import { type OpenPassage, PassageDialog } from '../../../chat/passage-dialog.tsx';
import { SourceList } from '../../../chat/source-list.tsx';
import { RequestError } from '../../../request.ts';
import { Card } from '../../../ui/card.tsx';
import { Input } from '../../../ui/field.tsx';
import { Form, type Values } from '../../../ui/form.tsx';
import { useApi } from '../../api.ts';
import { dollars, duration, whole } from '../../overview/format.ts';
import type { EditedConnection } from './use-connection.ts';

function costOf({ usage, costOfThousand }: ModelTrial): [string, string] {
  if (!usage)
    return [
      'The model works, but this question did not need it.',
      'To see a cost, ask one that your documents answer.',
    ];
  const counts = `${whole(usage.input)} pieces of words read and ${whole(usage.output)} written`;
  const basis = usage.isEstimate
    ? `The server gave no count, so this answer’s is estimated: ${counts}.`
    : `The provider counted ${counts} for this answer.`;
  if (costOfThousand === null)
    return ['The price of this model is not known.', `${basis} Enter its price above to see what answers cost.`];
  return costOfThousand === 0
    ? ['This model has no charge for answers.', basis]
    : [
        `A thousand answers like this would cost about ${dollars(costOfThousand)}.`,
        `${basis} Follow-up questions cost somewhat more.`,
      ];
}

export function Comparison({ connection, onSpent }: { connection: EditedConnection; onSpent(): unknown }): ReactNode {
  const example = useApi<{ questions: string[] }>('/api/support/suggestions').data?.questions[0];
  const [result, setResult] = useState<{ trial: ModelTrial; model: string }>();
  async function test({ question }: Values): Promise<void> {
    setResult(undefined);
    if (connection.problem) throw new RequestError(connection.problem, 400);
    setResult({ trial: await connection.send<ModelTrial>('test', { question }), model: connection.typed.model });
    onSpent();
  }
  const [cost, basis] = result ? costOf(result.trial) : [];
  return (
    <Card
      title="Test it"
      description="See one question answered both ways. Nothing changes for customers until you save."
    >
      <Form submit="Test" onSubmit={test}>
        <Input label="A customer’s question" name="question" defaultValue={example} autoComplete="off" required />
      </Form>
      <div aria-live="polite">
        {result && (
          <div className="mt-5 space-y-4">
            <div className="grid gap-4 md:grid-cols-2">
              <Side title="Without a model" side={result.trial.quoted} />
              <Side title={`With ${result.model}`} side={result.trial.written} />
            </div>
            <div>
              <p className="font-medium">{cost}</p>
              <p className="mt-0.5 text-sm text-muted">{basis}</p>
            </div>
          </div>
        )}
      </div>
    </Card>
  );
}

function Side({ title, side }: { title: string; side: ModelTrial['quoted'] }): ReactNode {
  const { answer, sources, citations, ms } = side;
  const [passage, setPassage] = useState<OpenPassage>();
  const open = (index: number): void =>
    setPassage({ source: sources[index]!, marked: citations.filter(({ source }) => source === index) });
  return (
    <div role="group" aria-label={title} className="min-w-0 space-y-3 rounded-xl border border-line p-4">
      <h3 className="text-sm font-medium wrap-anywhere text-muted">
        {title} · {duration(ms)}
      </h3>
      <div dir="auto" className="answer">
        <AnswerText {...{ answer, sources, citations }} onOpen={({ source }) => open(source)} />
      </div>
      <SourceList label="Sources" sources={sources} onOpen={open} />
      {passage && <PassageDialog {...passage} onClose={() => setPassage(undefined)} />}
    </div>
  );
}
