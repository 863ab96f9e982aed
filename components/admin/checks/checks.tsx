'use client';

import { Pencil, Play, Plus, Trash2 } from 'lucide-react';
import Link from 'next/link';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { Check, CheckFields } from '@/db/queries/checks.ts';
import { MAX_CHECKS } from '@/lib/common/index.ts';
import type { CheckResult } from '@/lib/quality/index.ts';
import { Alert } from '../../ui/alert.tsx';
import { Badge } from '../../ui/badge.tsx';
import { Button, IconButton } from '../../ui/button.tsx';
import { Empty } from '../../ui/empty.tsx';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { Row, Rows } from '../../ui/rows.tsx';
import { useAction } from '../../ui/use-action.ts';
import { api, type Json, usePages, withQuery } from '../api.ts';
import { Loaded } from '../loaded.tsx';
import { Page } from '../page.tsx';
import { useMay } from '../session.ts';
import { FixButton } from '../teaching/fix-button.tsx';
import { FixDialog } from '../teaching/fix-dialog.tsx';
import { CheckDialog, expectation } from './check-dialog.tsx';

const BLANK: CheckFields = { question: '', expect: [], refuse: false };

export function Checks(): ReactNode {
  const mayWrite = useMay('documents:write');
  const checks = usePages<Check>(`/api/checks?limit=${MAX_CHECKS}`, 'checks');
  const all = checks.data ?? [];
  const [results, setResults] = useState<Record<string, CheckResult | undefined>>({});
  const [edited, setEdited] = useState<CheckFields & { id?: string }>();
  const [doomed, setDoomed] = useState<Json<Check>>();
  const [fixing, setFixing] = useState<Json<Check>>();
  const isShown = useRef(false);
  useEffect(() => {
    isShown.current = true;
    return () => void (isShown.current = false);
  }, []);

  async function runOne(id: string): Promise<void> {
    const result = await api<CheckResult>('POST', `/api/checks/${id}/run`);
    setResults((earlier) => ({ ...earlier, [id]: result }));
  }
  const runningAgain = useAction(runOne);
  // One at a time, so that each result shows as it comes and leaving the page ends the run.
  const running = useAction(async () => {
    setResults({});
    for (const { id } of all) {
      if (!isShown.current) return;
      await runOne(id);
    }
  });
  const error = running.error ?? runningAgain.error;
  const finished = all.flatMap(({ id }) => results[id] ?? []);
  const failed = finished.filter(({ passed }) => !passed).length;

  return (
    <Page
      title="Checks"
      description="Questions whose answers must stay right. Every draft is tried against them before you publish it."
      actions={
        <>
          {mayWrite && (
            <Button icon={Plus} onClick={() => setEdited(BLANK)}>
              Add a check
            </Button>
          )}
          {all.length > 0 && (
            <Button variant="primary" icon={Play} busy={running.pending} onClick={() => running.run()}>
              Run all
            </Button>
          )}
        </>
      }
    >
      {error && <Alert>{error}</Alert>}
      <p role="status" className="font-medium empty:sr-only">
        {finished.length > 0 && `${finished.length - failed} passed, ${failed} failed`}
        {finished.length > 0 && finished.length < all.length && `, ${all.length - finished.length} not run yet`}
      </p>
      <Loaded
        from={checks}
        empty={
          <Empty title="No checks yet">
            Ask a question in the{' '}
            <Link prefetch={false} href="/admin/playground" className="link">
              playground
            </Link>{' '}
            and save it with one click.
          </Empty>
        }
      >
        {() => (
          <Rows label="Checks">
            {all.map((check) => {
              const { id, question } = check;
              const result = results[id];
              return (
                <Row key={id} title={question} detail={<Detail check={check} result={result} />}>
                  {result && <Badge tone={result.passed ? 'good' : 'bad'}>{result.passed ? 'Passed' : 'Failed'}</Badge>}
                  {/* Neither a passage nor a written answer can make a question be refused. */}
                  {result?.passed === false && !check.refuse && (
                    <FixButton question={question} onClick={() => setFixing(check)} />
                  )}
                  {mayWrite && (
                    <>
                      <IconButton icon={Pencil} label={`Change “${question}”`} onClick={() => setEdited(check)} />
                      <IconButton icon={Trash2} label={`Delete “${question}”`} onClick={() => setDoomed(check)} />
                    </>
                  )}
                </Row>
              );
            })}
          </Rows>
        )}
      </Loaded>
      {edited && (
        <CheckDialog
          check={edited}
          onClose={() => setEdited(undefined)}
          onSaved={({ id }) => {
            setResults((earlier) => ({ ...earlier, [id]: undefined }));
            return checks.mutate();
          }}
        />
      )}
      {fixing && (
        <FixDialog
          question={fixing.question}
          onFixed={() => runningAgain.run(fixing.id)}
          onClose={() => setFixing(undefined)}
        />
      )}
      {doomed && (
        <FormDialog
          title="Delete this check?"
          submit="Delete"
          danger
          onClose={() => setDoomed(undefined)}
          onSubmit={() => api('DELETE', `/api/checks/${doomed.id}`).then(checks.mutate)}
        >
          <p className="wrap-anywhere">Drafts will no longer be tried against “{doomed.question}”</p>
        </FormDialog>
      )}
    </Page>
  );
}

function Detail({ check, result }: { check: CheckFields; result?: CheckResult }): ReactNode {
  return (
    <>
      {expectation(check)}
      {result && !result.passed && (
        <>
          <p className="mt-1 text-danger">
            {result.reason}{' '}
            <Link prefetch={false} href={withQuery('/admin/playground', { question: check.question })} className="link">
              See why
            </Link>
          </p>
          <p dir="auto" className="mt-1.5 rounded-lg bg-sunken px-3 py-2 whitespace-pre-wrap text-ink">
            {result.answer}
          </p>
        </>
      )}
    </>
  );
}
