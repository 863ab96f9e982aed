'use client';

import { Pencil, Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useSWRConfig } from 'swr';
import type { Pattern } from '@/db/queries/patterns.ts';
import { Badge } from '../../ui/badge.tsx';
import { Button, IconButton } from '../../ui/button.tsx';
import { Empty } from '../../ui/empty.tsx';
import { Input, Select, Textarea } from '../../ui/field.tsx';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { Row, Rows } from '../../ui/rows.tsx';
import { api, type Json, usePages } from '../api.ts';
import { Loaded } from '../loaded.tsx';
import { Page } from '../page.tsx';
import { SEVERITY_NAMES, SeverityBadge } from './concerns.tsx';
import { TREND_PATHS, Trends } from './trends.tsx';
import { TryText } from './try-text.tsx';

export function Patterns(): ReactNode {
  const patterns = usePages<Pattern>('/api/patterns?limit=50', 'patterns');
  const { mutate } = useSWRConfig();
  const [editing, setEditing] = useState<Partial<Json<Pattern>>>();
  const [deleting, setDeleting] = useState<Json<Pattern>>();
  const save = (values: object): Promise<unknown> =>
    editing?.id ? api('PATCH', `/api/patterns/${editing.id}`, values) : api('POST', '/api/patterns', values);

  return (
    <Page
      title="Mistakes to catch"
      description="What your team should not say. Each reply to a ticket is checked for these before it is sent."
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setEditing({})}>
          Add a mistake
        </Button>
      }
    >
      <Loaded
        from={patterns}
        empty={<Empty title="No mistakes are listed">Replies go out unchecked until you add one.</Empty>}
      >
        {(rows) => (
          <Rows label="Mistakes to catch">
            {rows.map((pattern) => (
              <Row key={pattern.id} title={pattern.name} detail={`${pattern.category} · ${pattern.description}`}>
                {pattern.language && <Badge>{pattern.language}</Badge>}
                <SeverityBadge severity={pattern.severity} />
                <IconButton icon={Pencil} label={`Edit ${pattern.name}`} onClick={() => setEditing(pattern)} />
                <IconButton icon={Trash2} label={`Delete ${pattern.name}`} onClick={() => setDeleting(pattern)} />
              </Row>
            ))}
          </Rows>
        )}
      </Loaded>
      <TryText onReviewed={() => Object.values(TREND_PATHS).forEach((path) => void mutate(path))} />
      <Trends />
      {editing && (
        <FormDialog
          title={editing.id ? 'Edit the mistake' : 'Add a mistake'}
          submit="Save"
          onClose={() => setEditing(undefined)}
          onSubmit={(values) => save(values).then(patterns.mutate)}
        >
          <PatternFields pattern={editing} />
        </FormDialog>
      )}
      {deleting && (
        <FormDialog
          title={`Delete ${deleting.name}?`}
          submit="Delete"
          danger
          onClose={() => setDeleting(undefined)}
          onSubmit={() => api('DELETE', `/api/patterns/${deleting.id}`).then(patterns.mutate)}
        >
          <p>This cannot be undone. What it has already found stays in the trends.</p>
        </FormDialog>
      )}
    </Page>
  );
}

function PatternFields({ pattern }: { pattern: Partial<Json<Pattern>> }): ReactNode {
  const field = (name: keyof Pattern): { name: string; defaultValue: string } => ({
    name,
    defaultValue: pattern[name] ?? '',
  });
  return (
    <>
      <Input label="Name" {...field('name')} required />
      <Textarea label="What is wrong" {...field('description')} rows={2} required />
      <div className="grid grid-cols-2 gap-4">
        <Input label="Category" {...field('category')} required />
        <Select
          label="Severity"
          name="severity"
          options={SEVERITY_NAMES}
          defaultValue={pattern.severity ?? 'WARNING'}
        />
      </div>
      <Textarea
        label="Bad example"
        hint="Put each way of saying it on its own line."
        {...field('badExample')}
        rows={3}
      />
      <Textarea label="Good example" hint="Similar words that are fine." {...field('goodExample')} rows={3} />
      <Input label="Language" hint="Such as French. Leave it empty to check every reply." {...field('language')} />
    </>
  );
}
