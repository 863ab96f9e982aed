import { RefreshCw, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Site } from '@/db/queries/sites.ts';
import { Alert } from '../../ui/alert.tsx';
import { Button, IconButton } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { Input, Select } from '../../ui/field.tsx';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { Row, Rows } from '../../ui/rows.tsx';
import { useAction } from '../../ui/use-action.ts';
import { api, type Json, type Pages } from '../api.ts';
import { useMay } from '../session.ts';
import { When } from '../when.tsx';
import { counted } from './wording.ts';

const INTERVALS = { daily: 'Every day', hourly: 'Every hour', weekly: 'Every week', never: 'Only when I ask' };
const UNITS = Object.entries({ week: 604_800, day: 86_400, hour: 3600, minute: 60, second: 1 });

function interval(seconds: number): string {
  const [unit, length] = UNITS.find(([, length]) => seconds % length === 0)!;
  return seconds === length ? unit : counted(seconds / length, unit);
}

export function AddSiteDialog({ onAdded, onClose }: { onAdded(): unknown; onClose(): void }): ReactNode {
  return (
    <FormDialog
      title="Add a site"
      submit="Add and read it"
      onClose={onClose}
      onSubmit={(values) => api('POST', '/api/crawls', values).then(onAdded)}
    >
      <Input
        label="Address"
        hint="Its pages answer customers as soon as they are read. Add a site again to change its settings."
        name="url"
        type="url"
        placeholder="https://example.com/help/"
        required
      />
      <Select label="Look for changes" name="every" options={INTERVALS} />
      <Input label="Most pages to read" name="maxPages" type="number" min={1} defaultValue={200} required />
    </FormDialog>
  );
}

export function Sites({ sites, onChanged }: { sites: Pages<Site>; onChanged(): unknown }): ReactNode {
  const mayWrite = useMay('documents:write');
  const [doomed, setDoomed] = useState<Json<Site>>();
  const sync = useAction((url: string) => api('POST', '/api/crawls', { url }).then(onChanged));
  if (!sites.data?.length) return null;
  return (
    <Card title="Sites" actions={sites.more && <Button onClick={sites.more}>Show more sites</Button>}>
      <div className="space-y-4">
        {sync.error && <Alert>{sync.error}</Alert>}
        <Rows label="Sites" bare>
          {sites.data.map((site) => (
            <Row
              key={site.id}
              title={site.url}
              detail={
                <>
                  Up to {counted(site.maxPages, 'page')}, synced{' '}
                  {site.everySeconds ? `every ${interval(site.everySeconds)}` : 'only when you ask'}
                  {site.nextSyncAt && (
                    <>
                      {' '}
                      · next <When at={site.nextSyncAt} />
                    </>
                  )}
                </>
              }
            >
              {mayWrite && (
                <>
                  <IconButton icon={RefreshCw} label={`Sync ${site.url} now`} onClick={() => sync.run(site.url)} />
                  <IconButton icon={Trash2} label={`Remove ${site.url}`} onClick={() => setDoomed(site)} />
                </>
              )}
            </Row>
          ))}
        </Rows>
      </div>
      {doomed && (
        <FormDialog
          title={`Remove ${doomed.url}?`}
          submit="Remove"
          danger
          onClose={() => setDoomed(undefined)}
          onSubmit={() => api('DELETE', `/api/crawls/${doomed.id}`).then(onChanged)}
        >
          <p>The pages that were read from it are deleted too, and stop answering at once.</p>
        </FormDialog>
      )}
    </Card>
  );
}
