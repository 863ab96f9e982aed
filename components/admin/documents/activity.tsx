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
import { isOpen, type Jobs, needsChoice } from './use-jobs.ts';

const CHOICES = { both: 'Keep both', new: 'Replace', old: 'Discard this one' };

const hasFailed = (job: Json<Job>): boolean => job.state === 'failed' && !needsChoice(job);

export function Activity({ jobs: { shown, reread, clearFinished } }: { jobs: Jobs }): ReactNode {
  if (shown.length === 0) return null;
  const open = shown.filter(isOpen).length;
  const [undecided, failed] = [shown.filter(needsChoice).length, shown.filter(hasFailed).length];
  const done = shown.length - open - undecided - failed;
  const tally = Object.entries({ 'waiting for your choice': undecided, 'under way': open, failed, done })
    .flatMap(([name, count]) => (count > 0 ? `${count} ${name}` : []))
    .join(', ');
  return (
    <Card
      title="Activity"
      description={<span role="status">{tally}</span>}
      actions={failed + done > 0 && <Button onClick={clearFinished}>Clear finished</Button>}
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
  const keep = useAction((keep: string) => api('POST', `/api/jobs/${id}/keep`, { keep }).then(onChanged));
  const error = action.error ?? keep.error;
  return (
    <Row
      title={job.kind === 'reembed' ? 'Updating the search' : subject}
      detail={
        <>
          <Outcome job={job} />
          {error && <Alert>{error}</Alert>}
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
      {mayWrite &&
        needsChoice(job) &&
        Object.entries(CHOICES).map(([choice, label]) => (
          <Button key={choice} aria-label={`${label}: ${subject}`} onClick={() => keep.run(choice)}>
            {label}
          </Button>
        ))}
      {hasFailed(job) && <Badge tone="bad">{job.code === 'cancelled' ? 'Cancelled' : 'Failed'}</Badge>}
      {mayWrite && isOpen(job) && (
        <IconButton icon={X} label={`Cancel ${subject}`} onClick={() => action.run('cancel')} />
      )}
      {mayWrite && hasFailed(job) && (
        <IconButton icon={RotateCw} label={`Retry ${subject}`} onClick={() => action.run('retry')} />
      )}
    </Row>
  );
}

function Outcome({ job }: { job: Json<Job> }): ReactNode {
  const { kind, state, done, total, error, result } = job;
  if (needsChoice(job)) return <span className="text-warning">{error}</span>;
  if (state === 'queued') return 'Waiting its turn…';
  if (state === 'running' && kind === 'reembed')
    return `Preparing a new search, while the present one keeps answering${total > 1 ? `: ${Math.round((100 * done) / total)}% of this step` : '…'}`;
  if (state === 'running') return total > 1 ? `Working: ${done} of ${total}` : 'Reading…';
  if (state === 'failed') return <span className="text-danger">{error}</span>;
  if (kind === 'reread') return 'Read again with the readers of this release.';
  if (kind === 'upload') {
    const { message, warnings } = result as UploadReceipt;
    return [message, ...warnings].join(' ');
  }
  return <CrawlOutcome kind={kind} result={result} />;
}
