import { type ReactNode, useMemo } from 'react';
import type { Citation, Source } from '@/db/schema/conversations.ts';
import { useSay } from './locale.tsx';
import { renderMarkdown } from './markdown.tsx';
import { parseAnswer } from './parse-answer.ts';
import { NUMBER_BADGE } from './source-list.tsx';

interface Props {
  answer: string;
  citations: Citation[];
  sources: Source[];
  onOpen(citation: Citation): void;
}

/** Markdown with no HTML and no images. */
export function AnswerText({ answer, citations, sources, onOpen }: Props): ReactNode {
  const say = useSay();
  const tree = useMemo(() => parseAnswer(answer, citations), [answer, citations]);
  return renderMarkdown(
    tree,
    (index) => {
      const citation = citations[index]!;
      return (
        <button
          type="button"
          aria-haspopup="dialog"
          aria-label={say('source', { number: citation.source + 1, title: sources[citation.source]?.title ?? '' })}
          onClick={() => onOpen(citation)}
          className={`${NUMBER_BADGE} ms-1 -translate-y-0.5 transition-colors hover:bg-accent hover:text-on-accent`}
        >
          {citation.source + 1}
        </button>
      );
    },
    say('taskDone'),
  );
}
