'use client';

import type { ReactNode } from 'react';
import type { AuditEntry } from '@/db/queries/audit.ts';
import { Empty } from '../../ui/empty.tsx';
import { Row, Rows } from '../../ui/rows.tsx';
import { usePages } from '../api.ts';
import { Loaded } from '../loaded.tsx';
import { Page } from '../page.tsx';
import { When } from '../when.tsx';
import { spokenSettings } from './setting-names.ts';

export function AuditLog(): ReactNode {
  const log = usePages<AuditEntry>('/api/audit?limit=50', 'entries');
  return (
    <Page title="Audit log" description="Every change by a member or a key, and every call of a tool.">
      <Loaded from={log} empty={<Empty title="Nothing has been changed yet" />}>
        {(entries) => (
          <Rows label="Changes">
            {entries.map(({ id, at, actor, action, subject }) => (
              <Row
                key={id}
                title={action}
                detail={
                  subject ? `${action === 'Change settings' ? spokenSettings(subject) : subject} · ${actor}` : actor
                }
              >
                <span className="text-sm text-muted">
                  <When at={at} />
                </span>
              </Row>
            ))}
          </Rows>
        )}
      </Loaded>
    </Page>
  );
}
