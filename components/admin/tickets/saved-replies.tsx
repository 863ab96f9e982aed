import { Pencil, Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { SavedReply } from '@/db/queries/saved-replies.ts';
import { MAX_REPLY_LENGTH, MAX_SAVED_REPLY_TITLE_LENGTH } from '@/lib/common/index.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Empty } from '../../ui/empty.tsx';
import { Input, Textarea } from '../../ui/field.tsx';
import { Form } from '../../ui/form.tsx';
import { Rows } from '../../ui/rows.tsx';
import { api, useApi } from '../api.ts';
import { Loaded } from '../loaded.tsx';

const PATH = '/api/tickets/saved-replies';

type Step = Partial<SavedReply> & { method: 'POST' | 'PUT' | 'DELETE' };

interface Props {
  /** What a new saved reply starts from. */
  typed?: string;
  /** Without it, the replies can only be managed. */
  onPick?(text: string): void;
  onClose(): void;
}

/** Those that match by title come first, since Enter takes the first. */
function matching(replies: SavedReply[], search: string): SavedReply[] {
  const words = search.toLowerCase().split(/\s+/);
  const holdsAll = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  return replies
    .filter(({ title, text }) => holdsAll(`${title} ${text}`))
    .sort((a, b) => Number(holdsAll(b.title)) - Number(holdsAll(a.title)));
}

function Change({ step, onDone }: { step: Step; onDone(): Promise<unknown> }): ReactNode {
  const { method, id, title, text } = step;
  const deletes = method === 'DELETE';
  return (
    <Form
      submit={deletes ? 'Delete' : 'Save'}
      danger={deletes}
      onCancel={onDone}
      onSubmit={(values) => api(method, id ? `${PATH}/${id}` : PATH, values).then(onDone)}
    >
      {deletes ? (
        <p className="wrap-anywhere">Delete “{title}” for the whole team?</p>
      ) : (
        <>
          <Input
            label="Title"
            name="title"
            defaultValue={title}
            maxLength={MAX_SAVED_REPLY_TITLE_LENGTH}
            required
            autoFocus
          />
          <Textarea
            label="Text"
            name="text"
            hint="{agent} becomes the name of whoever uses it, and {ticket} the ticket's number."
            rows={7}
            defaultValue={text}
            maxLength={MAX_REPLY_LENGTH}
            required
          />
        </>
      )}
    </Form>
  );
}

export function SavedReplies({ typed, onPick, onClose }: Props): ReactNode {
  const loaded = useApi<{ savedReplies: SavedReply[] }>(PATH);
  const [search, setSearch] = useState('');
  const [step, setStep] = useState<Step>();
  const found = loaded.data && matching(loaded.data.savedReplies, search);
  const empty = search ? (
    <Empty title="No saved reply matches" />
  ) : (
    <Empty title="No saved replies yet">Save what you write often, and the whole team can use it.</Empty>
  );

  return (
    <Dialog
      title="Saved replies"
      subtitle={onPick && !step ? 'Choose one to put it in your reply.' : undefined}
      onClose={onClose}
    >
      {step ? (
        <Change step={step} onDone={() => loaded.mutate().then(() => setStep(undefined))} />
      ) : (
        <div className="space-y-5">
          <form
            className="flex gap-2"
            onSubmit={(event) => {
              event.preventDefault();
              if (found?.[0]) onPick?.(found[0].text);
            }}
          >
            <Input
              label="Search saved replies"
              hideLabel
              placeholder={onPick ? 'Search; Enter takes the first' : 'Search'}
              className="flex-1"
              value={search}
              onChange={({ target }) => setSearch(target.value)}
            />
            <Button icon={Plus} onClick={() => setStep({ method: 'POST', text: typed })}>
              New
            </Button>
          </form>
          <Loaded from={{ data: found, error: loaded.error, mutate: loaded.mutate }} empty={empty}>
            {(replies) => (
              <Rows label="Saved replies" bare>
                {replies.map((reply) => (
                  <li key={reply.id} className="flex items-center gap-1 py-1.5">
                    <button
                      type="button"
                      className="-ms-2 min-w-0 flex-1 rounded-lg px-2 py-1.5 text-start wrap-anywhere hover:bg-sunken"
                      onClick={() => (onPick ? onPick(reply.text) : setStep({ ...reply, method: 'PUT' }))}
                    >
                      <bdi className="font-medium">{reply.title}</bdi>
                      <bdi className="line-clamp-2 text-sm text-muted">{reply.text}</bdi>
                    </button>
                    <IconButton
                      icon={Pencil}
                      label={`Edit ${reply.title}`}
                      onClick={() => setStep({ ...reply, method: 'PUT' })}
                    />
                    <IconButton
                      icon={Trash2}
                      label={`Delete ${reply.title}`}
                      onClick={() => setStep({ ...reply, method: 'DELETE' })}
                    />
                  </li>
                ))}
              </Rows>
            )}
          </Loaded>
        </div>
      )}
    </Dialog>
  );
}
