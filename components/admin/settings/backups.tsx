import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { BackupStatus } from '@/lib/runtime/index.ts';
import { Alert } from '../../ui/alert.tsx';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { Row, Rows } from '../../ui/rows.tsx';
import { useAction } from '../../ui/use-action.ts';
import { type Json, staffRequest, useApi } from '../api.ts';
import { Loaded } from '../loaded.tsx';
import { When } from '../when.tsx';

const PATH = '/api/backup';

async function downloadBackup(): Promise<void> {
  const response = await staffRequest(PATH, { method: 'POST' });
  const link = document.createElement('a');
  link.download = /filename="(.+)"/.exec(response.headers.get('content-disposition') ?? '')?.[1] ?? 'footnote.backup';
  link.href = URL.createObjectURL(await response.blob());
  link.click();
  // The browser goes on reading it after the click.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function lastDailyOf({ isDaily, kept, lastDaily }: Json<BackupStatus>): ReactNode {
  if (!isDaily) return 'Footnote makes none here. Ask whoever runs it how the database is backed up.';
  if (!lastDaily) return 'None yet. The first is made an hour after Footnote is set up, and then one a day.';
  return (
    <>
      <When at={lastDaily.madeAt} />, {Math.max(0.1, lastDaily.bytes / 2 ** 20).toFixed(1)} MB. The newest{' '}
      {kept === 1 ? 'is' : `${kept} are`} kept on the server.
    </>
  );
}

export function Backups(): ReactNode {
  const status = useApi<BackupStatus>(PATH);
  const download = useAction(() => downloadBackup().then(() => status.mutate()));
  return (
    <Card
      title="Backups"
      description="A backup holds every document, conversation and key, and is not encrypted. Keep it as safe as a password."
      actions={
        <Button icon={Download} busy={download.pending} onClick={() => download.run()}>
          Download a backup
        </Button>
      }
    >
      <div className="space-y-5">
        {download.error && <Alert>{download.error}</Alert>}
        {status.data?.failure && <Alert>{status.data.failure}</Alert>}
        <Loaded from={status}>
          {(backups) => (
            <Rows label="Backups" bare>
              <Row title="Last daily backup" detail={lastDailyOf(backups)} />
              <Row
                title="Last download"
                detail={backups.lastDownloadAt ? <When at={backups.lastDownloadAt} /> : 'Never.'}
              />
            </Rows>
          )}
        </Loaded>
      </div>
    </Card>
  );
}
