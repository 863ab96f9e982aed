import { X } from 'lucide-react';
import { type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { IconButton } from './button.tsx';

interface Props {
  title: string;
  subtitle?: string;
  /** For a page that is not in English. */
  closeLabel?: string;
  onClose(): void;
  children: ReactNode;
}

/** A sheet on a phone and a centred panel on a desktop. The browser traps focus and handles Escape. */
export function Dialog({ title, subtitle, closeLabel = 'Close', onClose, children }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    if (matchMedia('(pointer: fine)').matches)
      element?.querySelector<HTMLElement>('form :is(input, textarea, select)')?.focus();
    // Closing, rather than only unmounting, returns focus to whatever opened it.
    return () => element?.close();
  }, []);

  return (
    <dialog
      ref={dialog}
      aria-labelledby={titleId}
      onClose={onClose}
      // A stray click outside must not throw away what was typed.
      onClick={({ target, currentTarget }) =>
        target === currentTarget && !currentTarget.querySelector('form') && onClose()
      }
      className="mx-auto mt-auto max-h-[85dvh] w-full max-w-xl flex-col rounded-t-2xl border border-line bg-surface text-ink shadow-xl backdrop:bg-black/40 open:flex sm:m-auto sm:rounded-2xl"
    >
      <div className="flex items-start gap-3 border-b border-line py-3 ps-5 pe-3">
        <div className="min-w-0 flex-1 self-center wrap-anywhere">
          <h2 id={titleId} className="font-semibold">
            <bdi>{title}</bdi>
          </h2>
          {subtitle && <p className="mt-0.5 text-sm text-muted">{subtitle}</p>}
        </div>
        <IconButton icon={X} label={closeLabel} onClick={onClose} />
      </div>
      <div tabIndex={0} role="group" aria-labelledby={titleId} className="overflow-auto p-5 -outline-offset-2">
        {children}
      </div>
    </dialog>
  );
}
