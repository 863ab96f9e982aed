'use client';

import { Download } from 'lucide-react';
import Link from 'next/link';
import { useSearchParams } from 'next/navigation';
import { type ChangeEvent, type ReactNode, useEffect, useState } from 'react';
import type { ConversationSummary } from '@/db/queries/conversation-list.ts';
import { Alert } from '../../ui/alert.tsx';
import { Button } from '../../ui/button.tsx';
import { Empty } from '../../ui/empty.tsx';
import { Input, Select } from '../../ui/field.tsx';
import { Row, Rows } from '../../ui/rows.tsx';
import { useAction } from '../../ui/use-action.ts';
import { type Json, staffRequest, useApi, usePages, withQuery } from '../api.ts';
import { languageName, languageOptions } from '../language-name.ts';
import { Loaded } from '../loaded.tsx';
import { counted } from '../overview/format.ts';
import { Page } from '../page.tsx';
import { When } from '../when.tsx';
import { FeedbackBadge, OutcomeBadge, OUTCOMES } from './outcomes.tsx';

const FILTERS = ['search', 'outcome', 'feedback', 'language', 'from', 'to'] as const;
const FEEDBACK = { '': 'Any', helpful: 'Helpful', unhelpful: 'Not helpful' };
const TYPING_PAUSE_MS = 250;

/** Fetched rather than linked to, since a console opened with a key has no cookie. */
async function download(path: string): Promise<void> {
  const href = URL.createObjectURL(await (await staffRequest(path)).blob());
  Object.assign(document.createElement('a'), { href, download: 'conversations.csv' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function Conversations(): ReactNode {
  const address = useSearchParams();
  const [typed, setTyped] = useState(() => Object.fromEntries(FILTERS.map((name) => [name, address.get(name) ?? ''])));
  const [selection, setSelection] = useState(typed);
  useEffect(() => {
    if (typed === selection) return undefined;
    const timer = setTimeout(() => {
      setSelection(typed);
      // The address keeps the selection, so that Back returns to it.
      if (location.pathname === '/admin/conversations')
        history.replaceState(null, '', withQuery(location.pathname, typed));
    }, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed, selection]);

  const list = usePages<ConversationSummary>(withQuery('/api/conversations?limit=50', selection), 'conversations');
  const { languages = [] } = useApi<{ languages: string[] }>('/api/conversations/languages').data ?? {};
  const exporting = useAction(() => download(withQuery('/api/conversations/export', typed)));
  const bound = (name: (typeof FILTERS)[number]) => ({
    value: typed[name],
    onChange: ({ target }: ChangeEvent<HTMLInputElement | HTMLSelectElement>) =>
      setTyped({ ...typed, [name]: target.value }),
  });
  const empty = Object.values(selection).some(Boolean) ? (
    <Empty title="No conversation matches">Try fewer words, or loosen a filter.</Empty>
  ) : (
    <Empty title="No conversations yet">They appear here as soon as customers ask something.</Empty>
  );

  return (
    <Page
      title="Conversations"
      description="What customers asked and what they were told, newest first."
      actions={
        <Button icon={Download} busy={exporting.pending} onClick={() => exporting.run()}>
          Export CSV
        </Button>
      }
    >
      {exporting.error && <Alert>{exporting.error}</Alert>}
      <div role="search" className="grid grid-cols-2 gap-3 md:grid-cols-3 xl:grid-cols-6">
        <Input label="Search" type="search" placeholder="Any words" maxLength={200} {...bound('search')} />
        <Select label="Outcome" options={{ '': 'Any', ...OUTCOMES }} {...bound('outcome')} />
        <Select label="Feedback" options={FEEDBACK} {...bound('feedback')} />
        <Select
          label="Language"
          options={{ '': 'Any', ...languageOptions([...languages, typed.language ?? ''].filter(Boolean)) }}
          {...bound('language')}
        />
        <Input label="From" type="date" max={typed.to} {...bound('from')} />
        <Input label="To" type="date" min={typed.from} {...bound('to')} />
      </div>
      <Loaded from={list} empty={empty}>
        {(conversations) => (
          <Rows label="Conversations">
            {conversations.map((conversation) => (
              <ConversationRow key={conversation.id} {...conversation} />
            ))}
          </Rows>
        )}
      </Loaded>
    </Page>
  );
}

function ConversationRow({
  id,
  question,
  createdAt,
  language,
  messageCount,
  outcomes,
  helpful,
  unhelpful,
  reasons,
}: Json<ConversationSummary>): ReactNode {
  return (
    <Row
      title={
        <Link href={`/admin/conversations/${id}`} prefetch={false} className="line-clamp-2 hover:underline">
          <bdi lang={language ?? undefined}>{question}</bdi>
        </Link>
      }
      detail={
        <>
          <When at={createdAt} /> · {counted(messageCount, 'message')}
          {language && ` · ${languageName(language)}`}
        </>
      }
    >
      {outcomes
        .filter((outcome) => outcome !== 'smalltalk' || outcomes.length === 1)
        .map((outcome) => (
          <OutcomeBadge key={outcome} outcome={outcome} />
        ))}
      {helpful > 0 && <FeedbackBadge helpful />}
      {unhelpful > 0 && <FeedbackBadge helpful={false} reason={reasons[0]} />}
    </Row>
  );
}
