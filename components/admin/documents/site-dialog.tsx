import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { Job } from '@/db/queries/jobs.ts';
import type { Site } from '@/db/queries/sites.ts';
import type { CrawlPreview } from '@/lib/knowledge/index.ts';
import { reasonOf } from '../../request.ts';
import { Alert } from '../../ui/alert.tsx';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Input, Select, Textarea } from '../../ui/field.tsx';
import { Form, type Values } from '../../ui/form.tsx';
import { api, type Json, useApi } from '../api.ts';
import { NotRead, PageList } from './crawl-outcome.tsx';
import { isOpen } from './use-jobs.ts';
import { counted } from './wording.ts';

const INTERVALS = { 86400: 'Every day', 3600: 'Every hour', 604800: 'Every week', never: 'Only when I ask' };
const UNITS = Object.entries({ week: 604_800, day: 86_400, hour: 3600, minute: 60, second: 1 });

export function interval(seconds: number): string {
  const [unit, length] = UNITS.find(([, length]) => seconds % length === 0)!;
  return seconds === length ? unit : counted(seconds / length, unit);
}

/** A lone step such as /help is a folder, slash or no slash. A sitemap may list pages anywhere. */
function folderOf(address: string): string {
  const path = URL.parse(address)?.pathname ?? '/';
  if (/\.xml(?:\.gz)?$/i.test(path)) return '';
  return /^\/[^/.]+$/.test(path) ? path : path.replace(/\/[^/]*$/, '');
}

const linesOf = (text = ''): string[] => text.split('\n').flatMap((line) => line.trim() || []);

interface Props {
  /** The site to change. Without one, a site is added. */
  site?: Json<Site>;
  onAdded(): unknown;
  onClose(): void;
}

/** A site's settings, and then what they would take. Nothing is saved before that is shown. */
export function SiteDialog({ site, onAdded, onClose }: Props): ReactNode {
  const [preview, setPreview] = useState<{ jobId: string; settings: object }>();
  const [proposed, setProposed] = useState('');
  const [typed, setTyped] = useState(site && (site.scope.path ?? ''));
  const every = site ? (site.everySeconds ?? 'never') : 86_400;

  async function startPreview({ path, include, exclude, ...rest }: Values): Promise<void> {
    const folder = path?.trim().replace(/^(?=[^/])/, '/') || null;
    const settings = { ...rest, path: folder, include: linesOf(include), exclude: linesOf(exclude) };
    setPreview({ ...(await api<{ jobId: string }>('POST', '/api/crawls/preview', settings)), settings });
  }
  /** A preview that nobody waits for would hold up the next. */
  function leavePreview(): void {
    if (preview) void api('POST', `/api/jobs/${preview.jobId}/cancel`).catch(() => {});
    setPreview(undefined);
  }
  function close(): void {
    leavePreview();
    onClose();
  }

  return (
    <Dialog title={site ? 'Change a site' : 'Add a site'} onClose={close}>
      <div hidden={Boolean(preview)}>
        <Form submit="Show what it would read" onSubmit={startPreview} onCancel={close}>
          <Input
            label="Address"
            hint="The page to start from, or a sitemap."
            name="url"
            type="url"
            placeholder="https://example.com/help/"
            defaultValue={site?.url}
            readOnly={Boolean(site)}
            onChange={({ target }) => setProposed(folderOf(target.value))}
            required
          />
          <Input
            label="Folder to read"
            hint="Leave it empty to read the whole site, or only the pages that you include below."
            name="path"
            value={typed ?? proposed}
            onChange={({ target }) => setTyped(target.value)}
          />
          <div className="grid gap-4 sm:grid-cols-2">
            <Textarea
              label="Pages to include"
              hint="One to a line, such as /legal/terms."
              name="include"
              rows={2}
              defaultValue={site?.scope.include?.join('\n')}
            />
            <Textarea
              label="Pages to leave out"
              hint="A star stands for anything, as in *.pdf."
              name="exclude"
              rows={2}
              defaultValue={site?.scope.exclude?.join('\n')}
            />
            <Select
              label="Look for changes"
              name="every"
              defaultValue={every}
              options={every === 'never' ? INTERVALS : { [every]: `Every ${interval(every)}`, ...INTERVALS }}
            />
            <Input
              label="Most pages to read"
              name="maxPages"
              type="number"
              min={1}
              defaultValue={site?.maxPages ?? 200}
              required
            />
          </div>
        </Form>
      </div>
      {preview && (
        <Form
          submit={site ? 'Save and sync' : 'Add and read it'}
          extra={<Button onClick={leavePreview}>Back to the settings</Button>}
          onSubmit={() => api('POST', '/api/crawls', preview.settings).then(onAdded).then(close)}
        >
          <Preview jobId={preview.jobId} />
          <p className="text-sm text-muted">
            Pages answer customers as soon as they are read.{site && ' Those that are now left out stop answering.'}
          </p>
        </Form>
      )}
    </Dialog>
  );
}

function Preview({ jobId }: { jobId: string }): ReactNode {
  const [isDone, setIsDone] = useState(false);
  const { data: job, error } = useApi<Job>(`/api/jobs/${jobId}`, {
    refreshInterval: isDone ? 0 : 700,
    dedupingInterval: 0,
    onSuccess: (latest) => setIsDone(!isOpen(latest)),
  });
  // The button that was pressed is gone, so the keyboard's place moves here.
  const status = useRef<HTMLParagraphElement>(null);
  useEffect(() => status.current?.focus(), []);

  const result = job?.state === 'done' ? (job.result as CrawlPreview) : undefined;
  const failure = job?.error ?? (error ? reasonOf(error) : undefined);
  return (
    <div className="text-sm">
      <p ref={status} tabIndex={-1} role="status" className="mb-2 font-medium outline-none">
        {result
          ? `${counted(result.pageCount, 'page')} would be read.${result.reachedLimit ? ' The site has more than that limit.' : ''}`
          : failure
            ? 'The site could not be previewed.'
            : 'Going through the site. You can go ahead without waiting.'}
      </p>
      {failure && <Alert>{failure}</Alert>}
      {!result && !failure && (
        <progress
          aria-label="Pages seen"
          className="w-full accent-accent"
          {...(job && job.total > 1 && { value: job.done, max: job.total })}
        />
      )}
      {result && result.pageCount > 0 && (
        <PageList open summary="Pages to read" pages={result.pages} count={result.pageCount} />
      )}
      {result && <NotRead {...result} />}
    </div>
  );
}
