import type { ReactNode } from 'react';
import type { HiddenContent as Found } from '@/db/schema/documents.ts';
import { HIDDEN_NAMES } from '@/lib/common/index.ts';
import { Alert } from '../../ui/alert.tsx';
import { Badge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { Row, Rows } from '../../ui/rows.tsx';
import { useAction } from '../../ui/use-action.ts';
import { api } from '../api.ts';
import { useMay } from '../session.ts';

interface Props {
  documentId: string;
  found: Found[];
  onChanged(): Promise<unknown>;
}

export function HiddenContent({ documentId, found, onChanged }: Props): ReactNode {
  const mayWrite = useMay('documents:write');
  const toggle = useAction((changed: Found) => {
    const include = found.filter((one) => one.included !== (one === changed)).map(({ kind }) => kind);
    return api('PUT', `/api/documents/${documentId}/hidden`, { include }).then(onChanged);
  });
  if (found.length === 0) return null;
  return (
    <Card
      title="Hidden content"
      description="Someone who opens this file does not see these parts, so customers are not told them unless you include them. Your choice also holds for later versions of the file."
    >
      <div className="space-y-4">
        {toggle.error && <Alert>{toggle.error}</Alert>}
        <Rows label="Hidden content" bare>
          {found.map((one) => (
            <Row
              key={one.kind}
              title={<span className="block first-letter:uppercase">{HIDDEN_NAMES[one.kind]}</span>}
              detail={<Items found={one} />}
            >
              <Badge tone={one.included ? 'warning' : 'plain'}>{one.included ? 'Used in answers' : 'Left out'}</Badge>
              {mayWrite && (
                <Button
                  busy={toggle.pending}
                  aria-label={`${one.included ? 'Leave out' : 'Include'} ${HIDDEN_NAMES[one.kind]}`}
                  onClick={() => toggle.run(one)}
                >
                  {one.included ? 'Leave out' : 'Include'}
                </Button>
              )}
            </Row>
          ))}
        </Rows>
      </div>
    </Card>
  );
}

function Items({ found: { kind, count, items } }: { found: Found }): ReactNode {
  return (
    <details>
      <summary className="w-fit cursor-pointer hover:text-ink">
        Show {count > items.length ? `the first ${items.length} of ${count}` : count > 1 ? `all ${count}` : 'it'}
      </summary>
      <ul tabIndex={0} aria-label={HIDDEN_NAMES[kind]} className="mt-2 max-h-72 space-y-2 overflow-y-auto">
        {items.map(({ place, text }, index) => (
          <li key={index} className="rounded-lg bg-sunken px-3 py-2">
            {place && <p>{place}</p>}
            <p dir="auto" className="whitespace-pre-wrap text-ink">
              {text}
            </p>
          </li>
        ))}
      </ul>
    </details>
  );
}
