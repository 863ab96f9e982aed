import { type ReactNode, useState } from 'react';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { api, useApi } from '../api.ts';

export function SampleCard(): ReactNode {
  const { data, mutate } = useApi<{ documents: { source: string }[] }>('/api/sample');
  const [asking, setAsking] = useState(false);
  if (!data?.documents.length) return null;
  return (
    <Card title="The sample shop" description="Its documents answer customers until you delete them.">
      <Button onClick={() => setAsking(true)}>Delete the sample</Button>
      {asking && (
        <FormDialog
          title="Delete the sample?"
          submit="Delete"
          danger
          onClose={() => setAsking(false)}
          onSubmit={() => api('DELETE', '/api/sample').then(() => mutate())}
        >
          <p className="wrap-anywhere">
            This deletes {data.documents.map(({ source }) => source).join(', ')}. Your own documents stay.
          </p>
          <p className="text-muted">Trial conversations that quoted them can be erased under Privacy.</p>
        </FormDialog>
      )}
    </Card>
  );
}
