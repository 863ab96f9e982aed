import { MessageSquare } from 'lucide-react';
import { type ReactNode, use, useEffect, useRef, useState } from 'react';
import { BrandContext } from '../session.ts';

/** The real chat, in a frame of the widget's size. This stands in for the loader, which would outlive the page. */
export function WidgetPreview(): ReactNode {
  const frame = useRef<HTMLIFrameElement>(null);
  const bubble = useRef<HTMLButtonElement>(null);
  const [isOpen, setOpen] = useState(true);
  const brand = use(BrandContext);
  useEffect(() => {
    function onMessage({ source, data }: MessageEvent): void {
      if (!source || source !== frame.current?.contentWindow) return;
      if (data.type === 'ready') source.postMessage({ type: 'start', conversationId: null }, location.origin);
      if (data.type !== 'close') return;
      setOpen(false);
      bubble.current?.focus();
    }
    addEventListener('message', onMessage);
    return () => removeEventListener('message', onMessage);
  }, []);
  return (
    <div className="flex flex-col items-end gap-3 rounded-xl bg-sunken p-2 sm:p-3">
      <iframe
        ref={frame}
        // Loaded again when a change to its looks has been saved.
        key={JSON.stringify(brand)}
        src="/embed"
        title="Preview of the chat"
        className={`h-130 w-full max-w-100 rounded-2xl border border-line bg-page shadow-lg ${isOpen ? '' : 'invisible'}`}
      />
      <button
        ref={bubble}
        type="button"
        aria-label="Show the preview"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
        className="grid size-14 place-items-center rounded-full bg-accent text-on-accent shadow-lg"
      >
        <MessageSquare aria-hidden />
      </button>
    </div>
  );
}
