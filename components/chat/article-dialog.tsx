import { History } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import type { Article, ArticleRequest } from '@/lib/helpdesk/index.ts';
import { hasStatus, request } from '../request.ts';
import { Alert } from '../ui/alert.tsx';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { ArticleText } from './article-text.tsx';
import type { Exchange } from './chat-api.ts';
import { explain } from './failure.ts';
import { useOtherLanguage, useSay } from './locale.tsx';
import { PageLink, PassageText } from './passage-dialog.tsx';
import { writtenIn } from './phrases/text.ts';

export type Opened = Omit<ArticleRequest, 'from'>;

interface Props {
  exchange: Exchange;
  opened: Opened;
  onClose(): void;
}

function joined(shown: Article, page: Article): Article {
  const before = page.blocks.filter(({ position }) => position < shown.blocks[0]!.position);
  const after = page.blocks.filter(({ position }) => position > shown.blocks.at(-1)!.position);
  return {
    blocks: [...before, ...shown.blocks, ...after],
    previous: before.length > 0 ? page.previous : shown.previous,
    next: after.length > 0 ? page.next : shown.next,
  };
}

/** The whole article behind a source, opened at the passage. */
export default function ArticleDialog({ exchange, opened, onClose }: Props): ReactNode {
  const say = useSay();
  const source = opened.source === undefined ? exchange.related[opened.related!]! : exchange.sources[opened.source]!;
  const marked = exchange.citations.filter(
    (citation, index) => citation.source === opened.source && index === (opened.citation ?? index),
  );
  // An answer that staff wrote, and a tool's result, which has no revision, are whole as they are.
  const hasArticle = exchange.mode !== 'curated' && source.revision > 0;
  const [article, setArticle] = useState<Article>();
  const [failure, setFailure] = useState<unknown>();
  const [loading, setLoading] = useState<number>();
  const body = useRef<HTMLDivElement>(null);
  const language = useOtherLanguage(exchange.language)(source.language);

  function load(from?: number): Promise<void> {
    const query = Object.entries({ ...opened, from }).flatMap(([name, at]) =>
      at === undefined ? [] : `${name}=${at}`,
    );
    return request(`/api/support/answers/${exchange.messageId}/article?${query.join('&')}`)
      .then((response) => response.json())
      .then((page: Article) => {
        setArticle((shown) => (shown ? joined(shown, page) : page));
        setFailure(undefined);
      }, setFailure);
  }
  const loadFirst = useEffectEvent(() => hasArticle && load());
  useEffect(() => void loadFirst(), []);

  const isLoaded = article !== undefined;
  useLayoutEffect(() => {
    const target = body.current?.querySelector('mark') ?? body.current?.querySelector('[data-passage]');
    const scroller = body.current?.parentElement;
    // `scrollIntoView` would also move the page that holds the widget.
    if (target && scroller)
      scroller.scrollTop +=
        target.getBoundingClientRect().top - scroller.getBoundingClientRect().top - scroller.clientHeight / 4;
  }, [isLoaded]);

  function more(from: number | null | undefined, label: string): ReactNode {
    if (typeof from !== 'number') return null;
    function onClick(): void {
      setLoading(from!);
      // The button may be gone afterwards, and the keyboard's place with it.
      body.current?.parentElement?.focus();
      void load(from!).then(() => setLoading(undefined));
    }
    return (
      <Button busy={loading === from} onClick={onClick}>
        {label}
      </Button>
    );
  }

  const isOutdated = hasStatus(failure, 409);
  // The conversation keeps the passage that an answer cited. An article that was only offered leaves nothing to show.
  const showsPassage = isOutdated
    ? marked.length > 0
    : article
      ? !article.blocks.some(({ inPassage }) => inPassage)
      : !hasArticle || failure !== undefined;
  const place = [
    source.page !== null && say('page', { number: source.page }),
    language && say('writtenIn', { language }),
  ];
  return (
    <Dialog
      title={source.title}
      subtitle={place.filter(Boolean).join(' · ')}
      closeLabel={say('close')}
      onClose={onClose}
    >
      <div ref={body} className="space-y-4">
        {isOutdated && (
          <p role="status" className="flex gap-2 rounded-lg bg-warning-soft px-3 py-2 text-sm text-warning">
            <History size={16} className="mt-0.5 shrink-0" aria-hidden />
            {say('outdated')}
          </p>
        )}
        {showsPassage && (
          <div lang={source.language}>
            <PassageText text={source.text} marked={marked} />
          </div>
        )}
        {hasArticle && !article && failure === undefined && (
          <p role="status" className="min-h-40 text-muted motion-safe:animate-pulse">
            {say('loading')}
          </p>
        )}
        {article && !isOutdated && (
          <>
            {more(article.previous, say('showEarlier'))}
            <div {...writtenIn(source.language, source.text)}>
              <ArticleText blocks={article.blocks} title={source.title} />
            </div>
            {more(article.next, say('showLater'))}
          </>
        )}
        {failure !== undefined && !isOutdated && <Alert>{explain(say, failure)}</Alert>}
        {!isOutdated && <PageLink url={source.url} />}
      </div>
    </Dialog>
  );
}
