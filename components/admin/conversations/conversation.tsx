'use client';

import { Trash2 } from 'lucide-react';
import { useParams, useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import type { StaffMessage } from '@/lib/helpdesk/index.ts';
import { hasStatus } from '../../request.ts';
import { Button } from '../../ui/button.tsx';
import { Empty } from '../../ui/empty.tsx';
import { FormDialog } from '../../ui/form-dialog.tsx';
import { api, useApi } from '../api.ts';
import { languageName } from '../language-name.ts';
import { Loaded } from '../loaded.tsx';
import { Page } from '../page.tsx';
import { useMay } from '../session.ts';
import { When } from '../when.tsx';
import { MessageView } from './message-view.tsx';

const LIST = { href: '/admin/conversations', label: 'Conversations' };

export function Conversation(): ReactNode {
  const { id } = useParams<{ id: string }>();
  const router = useRouter();
  const conversation = useApi<{ language: string | null; messages: StaffMessage[] }>(
    `/api/conversations/${encodeURIComponent(id)}`,
  );
  const [erasing, setErasing] = useState(false);
  const mayErase = useMay('admin');
  const language = conversation.data?.language;
  const first = conversation.data?.messages[0];

  if (hasStatus(conversation.error, 404))
    return (
      <Page title="Conversation" back={LIST}>
        <Empty title="There is no such conversation">
          It may have been erased, or be older than conversations are kept.
        </Empty>
      </Page>
    );
  return (
    <Page
      title="Conversation"
      back={LIST}
      description={
        first && (
          <>
            <When at={first.createdAt} />
            {language && ` · ${languageName(language)}`}
          </>
        )
      }
      actions={
        mayErase &&
        conversation.data && (
          <Button icon={Trash2} onClick={() => setErasing(true)}>
            Erase
          </Button>
        )
      }
    >
      <Loaded from={conversation}>
        {({ messages }) =>
          messages.length === 0 ? (
            <Empty title="Nothing has been said yet" />
          ) : (
            <ol aria-label="Messages" className="space-y-4">
              {messages.map((message, index) => (
                <MessageView
                  key={message.id}
                  message={message}
                  question={messages.slice(0, index).findLast(({ role }) => role === 'user')?.text}
                />
              ))}
            </ol>
          )
        }
      </Loaded>
      {erasing && (
        <FormDialog
          title="Erase this conversation?"
          submit="Erase"
          danger
          onClose={() => setErasing(false)}
          onSubmit={() =>
            api('POST', '/api/privacy/erase', { conversationId: id }).then(() => router.replace(LIST.href))
          }
        >
          <p>Its messages, feedback and tickets are deleted for good. The totals on the overview stay.</p>
        </FormDialog>
      )}
    </Page>
  );
}
