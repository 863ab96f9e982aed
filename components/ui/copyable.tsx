import { Check, Copy } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { IconButton } from './button.tsx';

/** A link, key or snippet to take elsewhere. */
export function Copyable({ label, text }: { label: string; text: string }): ReactNode {
  const [copied, setCopied] = useState(false);
  const shown = useRef<HTMLElement>(null);
  async function copy(): Promise<void> {
    // Left selected for the keyboard, because a page on plain HTTP has no clipboard.
    getSelection()?.selectAllChildren(shown.current!);
    setCopied(
      await navigator.clipboard?.writeText(text).then(
        () => true,
        () => false,
      ),
    );
  }
  return (
    <div role="group" aria-label={label} className="flex items-start gap-1 rounded-lg bg-sunken ps-3">
      <code ref={shown} className="min-w-0 flex-1 py-2 text-sm break-all whitespace-pre-wrap">
        {text}
      </code>
      <IconButton icon={copied ? Check : Copy} label={copied ? 'Copied' : 'Copy'} onClick={copy} />
    </div>
  );
}
