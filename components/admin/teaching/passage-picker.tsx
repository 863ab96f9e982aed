import { Check, Search } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import useSWR from 'swr';
import type { NamedPassage } from '@/db/queries/taught.ts';
import type { FoundPassage } from '@/lib/answer/index.ts';
import { MAX_QUESTION_LENGTH } from '@/lib/common/index.ts';
import { PassageText } from '../../chat/passage-dialog.tsx';
import { Alert } from '../../ui/alert.tsx';
import { Button } from '../../ui/button.tsx';
import { Empty } from '../../ui/empty.tsx';
import { Input } from '../../ui/field.tsx';
import { useAction } from '../../ui/use-action.ts';
import { api } from '../api.ts';
import { Loaded } from '../loaded.tsx';

interface Props {
  question: string;
  onPick(passage: NamedPassage): Promise<void>;
}

type Shown = Pick<FoundPassage, 'documentId' | 'title' | 'heading' | 'text'>;

const PASSAGES_SHOWN = 8;

/** Shows the passages closest to a missed question, for staff to say which one answers it. */
export function PassagePicker({ question, onPick }: Props): ReactNode {
  const [query, setQuery] = useState(question.trim());
  // A POST keeps the customer's words out of the address, and so out of a proxy's log.
  const found = useSWR(query ? ['passages', query] : null, () =>
    api<FoundPassage[]>('POST', '/api/semantic-search/search', { query, topK: PASSAGES_SHOWN, audience: 'customer' }),
  );

  return (
    <div className="space-y-4">
      <form
        role="search"
        className="flex items-end gap-2"
        onSubmit={(event) => {
          event.preventDefault();
          const typed = String(new FormData(event.currentTarget).get('query'));
          setQuery(typed.trim() || question.trim());
        }}
      >
        <Input
          label="Search for other passages"
          name="query"
          type="search"
          dir="auto"
          maxLength={MAX_QUESTION_LENGTH}
          className="flex-1"
        />
        <Button type="submit" icon={Search}>
          Search
        </Button>
      </form>
      <p role="status" className="sr-only">
        {found.data && `Passages found for ${query}: ${found.data.length}`}
      </p>
      {query && (
        <Loaded
          from={found}
          empty={<Empty title="No passage was found">Try other words. Only what customers may see is searched.</Empty>}
        >
          {(passages) => (
            <ol key={query} aria-label="Closest passages" className="space-y-3">
              {passages.map((passage, index) => (
                <Candidate key={index} passage={passage} onPick={onPick} />
              ))}
            </ol>
          )}
        </Loaded>
      )}
    </div>
  );
}

function Candidate({ passage, onPick }: { passage: Shown } & Pick<Props, 'onPick'>): ReactNode {
  const { documentId, title, heading, text } = passage;
  const pick = useAction(() => onPick({ documentId, heading, text }));
  const placeId = useId();
  return (
    <li className="space-y-2.5 rounded-xl border border-line p-3 text-sm">
      <h3 id={placeId} className="font-medium wrap-anywhere">
        <bdi>{title}</bdi>
        {heading && <bdi className="font-normal text-muted"> · {heading}</bdi>}
      </h3>
      {/* Bounded, so that the button and the next passages stay in sight. */}
      <div tabIndex={0} role="group" aria-labelledby={placeId} className="max-h-40 overflow-y-auto">
        <PassageText text={text} />
      </div>
      {pick.error && <Alert>{pick.error}</Alert>}
      <Button icon={Check} busy={pick.pending} aria-describedby={placeId} onClick={() => pick.run()}>
        This passage answers it
      </Button>
    </li>
  );
}
