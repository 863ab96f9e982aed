'use client';

import { RotateCcw } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import type { ExplainedTrial } from '@/lib/quality/index.ts';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { Empty } from '../../ui/empty.tsx';
import { Checkbox, Input } from '../../ui/field.tsx';
import { Form, type Values } from '../../ui/form.tsx';
import { api } from '../api.ts';
import { Page } from '../page.tsx';
import { type Tried, TrialView } from './trial-view.tsx';

const REMEMBERED_EXCHANGES = 6;

export function Playground(): ReactNode {
  const [question, setQuestion] = useState(useSearchParams().get('question') ?? '');
  const [followsUp, setFollowsUp] = useState(false);
  const [tried, setTried] = useState<Tried[]>([]);

  async function ask({ asOf, withDrafts }: Values): Promise<void> {
    const last = followsUp ? tried.at(-1) : undefined;
    const earlier = last ? [...last.earlier, last].slice(-REMEMBERED_EXCHANGES) : [];
    const history = earlier
      .filter(({ trial }) => trial.status === 'answered' || trial.status === 'refused' || trial.record.askedFor)
      .flatMap(({ question, trial }) => [
        { role: 'user', text: question },
        { role: 'assistant', text: trial.answer },
      ]);
    const setting = { asOf, withDrafts: withDrafts !== undefined };
    const trial = await api<ExplainedTrial>('POST', '/api/playground', { question, history, ...setting });
    setTried((all) => [...all, { question, earlier, trial, ...setting }]);
  }

  function clear(): void {
    setTried([]);
    setFollowsUp(false);
  }

  return (
    <Page
      title="Playground"
      description="Ask as a customer would, and see why. Nothing here is recorded."
      actions={
        tried.length > 0 && (
          <Button icon={RotateCcw} onClick={clear}>
            Start again
          </Button>
        )
      }
    >
      <Card title="Try a question">
        <Form submit="Ask" onSubmit={ask}>
          <div className="grid gap-4 sm:grid-cols-[1fr_11rem]">
            <Input
              label="Question"
              dir="auto"
              autoComplete="off"
              required
              value={question}
              onChange={({ target }) => setQuestion(target.value)}
            />
            <Input label="Date, if not today" name="asOf" type="date" />
          </div>
          <div className="grid gap-3 sm:grid-cols-2">
            <Checkbox label="With drafts" hint="As if every waiting draft were published." name="withDrafts" />
            <Checkbox
              label="As a follow-up"
              hint="Continues from the last answer."
              disabled={tried.length === 0}
              checked={followsUp}
              onChange={({ target }) => setFollowsUp(target.checked)}
            />
          </div>
        </Form>
      </Card>
      <p role="status" className="sr-only">
        {tried.at(-1)?.trial.answer}
      </p>
      {tried.length === 0 && <Empty title="No question yet">The answer and its reasons will appear here.</Empty>}
      {tried.map((one, index) => <TrialView key={index} {...one} />).toReversed()}
    </Page>
  );
}
