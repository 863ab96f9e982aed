import { Keyboard } from 'lucide-react';
import { Fragment, type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { storedValue } from '../../browser-storage.ts';
import { IconButton } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Checkbox } from '../../ui/field.tsx';

/** One with no `run` is only listed, since the browser or a field handles it. */
export type Shortcut = [key: string, does: string, run?: () => unknown];

const FIELDS = 'input:not([type=checkbox]), textarea, select, [contenteditable]';
/** Speech input can type a letter by accident, so single keys must have a way to be turned off. */
const turnedOff = storedValue('localStorage', 'footnote.no-shortcuts');

/** Listens for a page's keys, and shows the button that lists them. */
export function Shortcuts({ of }: { of: Shortcut[] }): ReactNode {
  const [isListed, setListed] = useState(false);
  const shortcuts: Shortcut[] = [...of, ['Esc', 'Leave a text box'], ['?', 'Show this list', () => setListed(true)]];

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const { key, target, ctrlKey, metaKey, altKey, isComposing, repeat } = event;
    if (ctrlKey || metaKey || altKey || isComposing || repeat || document.querySelector('dialog[open]')) return;
    if (target instanceof HTMLElement && target.closest(FIELDS)) {
      if (key !== 'Escape') return;
      // The browser would also empty a search box.
      event.preventDefault();
      return target.blur();
    }
    const run = shortcuts.find(([own]) => own === key)?.[2];
    if (!run || turnedOff.get()) return;
    event.preventDefault();
    run();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);

  return (
    <>
      <span className="pointer-coarse:hidden">
        <IconButton icon={Keyboard} label="Keyboard shortcuts" aria-haspopup="dialog" onClick={() => setListed(true)} />
      </span>
      {isListed && (
        <Dialog title="Keyboard shortcuts" onClose={() => setListed(false)}>
          <dl className="mb-5 grid grid-cols-[auto_1fr] items-baseline gap-x-4 gap-y-2 text-sm">
            {shortcuts.map(([key, does]) => (
              <Fragment key={key}>
                <dt className="text-end">
                  <kbd className="rounded-md border border-line bg-sunken px-1.5 py-0.5 font-mono text-xs">{key}</kbd>
                </dt>
                <dd>{does}</dd>
              </Fragment>
            ))}
          </dl>
          <Checkbox
            label="Use single keys in this browser"
            hint="They never act while you type in a box."
            defaultChecked={!turnedOff.get()}
            onChange={({ target }) => turnedOff.set(target.checked ? null : 'yes')}
          />
        </Dialog>
      )}
    </>
  );
}
