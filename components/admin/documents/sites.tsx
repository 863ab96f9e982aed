import { RefreshCw, Settings2, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Site } from '@/db/queries/sites.ts';
import { Alert } from '../../ui/alert.tsx';
import { Button, IconButton } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { Row, Rows } from '../../ui/rows.tsx';
import { useAction } from '../../ui/use-action.ts';
import { api, type Json, type Pages } from '../api.ts';
import { useMay } from '../session.ts';
import { When } from '../when.tsx';
import { interval, SiteDialog } from './site-dialog.tsx';
import { counted } from './wording.ts';

function scopeInWords({ path, include = [], exclude = [] }: Site['scope']): string {
  const wanted = path === '/' ? ['the whole site', ...include] : [path ?? [], include].flat();
  return `Reads ${wanted.join(', ') || 'the whole site'}${exclude.length > 0 ? `, but not ${exclude.join(', ')}` : ''}.`;
}

export function Sites({ sites, onChanged }: { sites: Pages<Site>; onChanged(): unknown }): ReactNode {
  const mayWrite = useMay('documents:write');
  const [doomed, setDoomed] = useState<Json<Site>>();
  const [changing, setChanging] = useState<Json<Site>>();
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
                  {scopeInWords(site.scope)} Up to {counted(site.maxPages, 'page')}, synced{' '}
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
                  <IconButton icon={Settings2} label={`Change ${site.url}`} onClick={() => setChanging(site)} />
                  <IconButton icon={Trash2} label={`Remove ${site.url}`} onClick={() => setDoomed(site)} />
                </>
              )}
            </Row>
          ))}
        </Rows>
      </div>
      {changing && <SiteDialog site={changing} onAdded={onChanged} onClose={() => setChanging(undefined)} />}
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
