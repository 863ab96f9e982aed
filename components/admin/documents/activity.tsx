import { RotateCw, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Job } from '@/db/queries/jobs.ts';
import type { UploadReceipt } from '@/lib/knowledge/index.ts';
import { Alert } from '../../ui/alert.tsx';
import { Badge } from '../../ui/badge.tsx';
import { Button, IconButton } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { Row, Rows } from '../../ui/rows.tsx';
import { useAction } from '../../ui/use-action.ts';
import { api, type Json } from '../api.ts';
import { useMay } from '../session.ts';
import { CrawlOutcome } from './crawl-outcome.tsx';
import { isOpen, type Jobs } from './use-jobs.ts';

export function Activity({ jobs: { shown, reread, clearFinished } }: { jobs: Jobs }): ReactNode {
  if (shown.length === 0) return null;
  const open = shown.filter(isOpen).length;
  const failed = shown.filter(({ state }) => state === 'failed').length;
  const tally = Object.entries({ 'under way': open, failed, done: shown.length - open - failed })
    .flatMap(([name, count]) => (count > 0 ? `${count} ${name}` : []))
    .join(', ');
  return (
    <Card
      title="Activity"
      description={<span role="status">{tally}</span>}
      actions={open < shown.length && <Button onClick={clearFinished}>Clear finished</Button>}
    >
      <div tabIndex={0} role="group" aria-label="Progress" className="-my-3 max-h-72 overflow-y-auto py-3">
        <Rows label="Uploads and syncs" bare>
          {shown.map((job) => (
            <JobRow key={job.id} job={job} onChanged={reread} />
          ))}
        </Rows>
      </div>
    </Card>
  );
}

function JobRow({ job, onChanged }: { job: Json<Job>; onChanged(): unknown }): ReactNode {
  const { id, subject, state, done, total } = job;
  const mayWrite = useMay('documents:write');
  const action = useAction((verb: 'retry' | 'cancel') => api('POST', `/api/jobs/${id}/${verb}`).then(onChanged));
  return (
    <Row
      title={subject}
      detail={
        <>
          <Outcome job={job} />
          {action.error && <Alert>{action.error}</Alert>}
        </>
      }
    >
      {state === 'running' && (
        <progress
          aria-label={`Progress of ${subject}`}
          className="w-28 accent-accent"
          {...(total > 0 && { value: done, max: total })}
        />
      )}
      {state === 'done' && <Badge tone="good">Done</Badge>}
      {state === 'failed' && <Badge tone="bad">{job.code === 'cancelled' ? 'Cancelled' : 'Failed'}</Badge>}
      {mayWrite && isOpen(job) && (
        <IconButton icon={X} label={`Cancel ${subject}`} onClick={() => action.run('cancel')} />
      )}
      {mayWrite && state === 'failed' && (
        <IconButton icon={RotateCw} label={`Retry ${subject}`} onClick={() => action.run('retry')} />
      )}
    </Row>
  );
}

function Outcome({ job: { kind, state, done, total, error, result } }: { job: Json<Job> }): ReactNode {
  if (state === 'queued') return 'Waiting its turn…';
  if (state === 'running') return total > 1 ? `Working: ${done} of ${total}` : 'Reading…';
  if (state === 'failed') return <span className="text-danger">{error}</span>;
  if (kind === 'upload') {
    const { message, warnings } = result as UploadReceipt;
    return [message, ...warnings].join(' ');
  }
  return <CrawlOutcome kind={kind} result={result} />;
}
