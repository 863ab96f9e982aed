import { type ReactNode, useState } from 'react';
import type { Choice, Citation, Source } from '@/db/schema/conversations.ts';
import { AnswerText } from '../../chat/answer-text.tsx';
import { ArticleList } from '../../chat/article-list.tsx';
import { ChoiceList } from '../../chat/choice-list.tsx';
import { type OpenPassage, PassageDialog } from '../../chat/passage-dialog.tsx';
import { SourceList } from '../../chat/source-list.tsx';

interface Props {
  answer: string;
  sources: Source[];
  citations: Citation[];
  related: Source[];
  choices?: Choice[];
}

/** What the customer was shown, with passages that open. */
export function ReplyView({ answer, sources, citations, related, choices }: Props): ReactNode {
  const [passage, setPassage] = useState<OpenPassage>();
  const open = (index: number, marked = citations.filter(({ source }) => source === index)): void =>
    setPassage({ source: sources[index]!, marked });
  return (
    <>
      <div dir="auto" className="answer">
        <AnswerText {...{ answer, sources, citations }} onOpen={(citation) => open(citation.source, [citation])} />
      </div>
      <SourceList label="Sources" sources={sources} onOpen={(index) => open(index)} />
      <ChoiceList choices={choices} />
      <ArticleList label="Offered instead" articles={related} onOpen={(source) => setPassage({ source, marked: [] })} />
      {passage && <PassageDialog {...passage} onClose={() => setPassage(undefined)} />}
    </>
  );
}
