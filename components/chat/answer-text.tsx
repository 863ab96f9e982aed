import { createContext, type ReactNode, use } from 'react';
import Markdown, { type Components } from 'react-markdown';
import remarkGfm from 'remark-gfm';
import type { Citation, Source } from '@/db/schema/conversations.ts';
import { remarkAnswer } from './remark-answer.ts';
import { NUMBER_BADGE } from './source-list.tsx';

interface Props {
  answer: string;
  citations: Citation[];
  sources: Source[];
  onOpen(citation: Citation): void;
}

const AnswerContext = createContext<Props | null>(null);

function CitationMarker({ index }: { index: number }): ReactNode {
  const { citations, sources, onOpen } = use(AnswerContext)!;
  const citation = citations[index];
  if (!citation) return null;
  return (
    <button
      type="button"
      aria-haspopup="dialog"
      aria-label={`Source ${citation.source + 1}: ${sources[citation.source]?.title}`}
      onClick={() => onOpen(citation)}
      className={`${NUMBER_BADGE} ms-1 -translate-y-0.5 transition-colors hover:bg-accent hover:text-on-accent`}
    >
      {citation.source + 1}
    </button>
  );
}

const COMPONENTS: Components = {
  sup: ({ node, children }) =>
    node?.properties.dataCitation ? <CitationMarker index={Number(node.properties.dataCitation)} /> : children,
  // An image would load without a click, and could carry the conversation to another site.
  img: ({ alt }) => alt,
  a: ({ href, children }) =>
    /^(?:https?|mailto):/i.test(href ?? '') ? (
      <a href={href} target="_blank" rel="noreferrer">
        {children}
      </a>
    ) : (
      children
    ),
};

/** Markdown with no HTML and no images. */
export function AnswerText(props: Props): ReactNode {
  return (
    <AnswerContext value={props}>
      <Markdown
        components={COMPONENTS}
        remarkPlugins={[
          [remarkGfm, { singleTilde: false }],
          [remarkAnswer, { answer: props.answer, citations: props.citations }],
        ]}
      >
        {props.answer}
      </Markdown>
    </AnswerContext>
  );
}
