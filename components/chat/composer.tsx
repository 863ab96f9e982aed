import { ArrowUp, Square } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, type Ref, useState } from 'react';
import { MAX_QUESTION_LENGTH } from '@/lib/common/index.ts';
import { IconButton } from '../ui/button.tsx';
import { useSay } from './locale.tsx';

interface Props {
  ref: Ref<HTMLTextAreaElement>;
  writing: boolean;
  toTeam: boolean;
  /** False puts the text back. */
  onSend(question: string): Promise<boolean>;
  onStop(): void;
}

/** Safari ends a composition before the key event, and marks that event only with this code. */
const COMPOSITION_KEY_CODE = 229;

export function Composer({ ref, writing, toTeam, onSend, onStop }: Props): ReactNode {
  const say = useSay();
  const [text, setText] = useState('');
  const excess = [...text.trim()].length - MAX_QUESTION_LENGTH;
  const sendable = text.trim() !== '' && excess <= 0 && !writing;

  function submit(event: { preventDefault(): void }): void {
    event.preventDefault();
    if (!sendable) return;
    setText('');
    void onSend(text.trim()).then((sent) => sent || setText((since) => text + since));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const composing = event.nativeEvent.isComposing || event.keyCode === COMPOSITION_KEY_CODE;
    if (event.key === 'Enter' && !event.shiftKey && !composing) submit(event);
  }

  return (
    <form onSubmit={submit}>
      <div className="flex items-end gap-2 rounded-2xl border border-line bg-surface p-2 shadow-sm focus-within:border-accent focus-within:ring-1 focus-within:ring-accent">
        <textarea
          ref={ref}
          rows={1}
          // An empty field would be left to right, whatever its placeholder.
          dir={text ? 'auto' : undefined}
          aria-label={say(toTeam ? 'yourMessage' : 'yourQuestion')}
          aria-describedby="composer-hint"
          aria-invalid={excess > 0}
          placeholder={say(toTeam ? 'writeToTeam' : 'askQuestion')}
          enterKeyHint="send"
          value={text}
          onChange={(event) => setText(event.target.value)}
          onKeyDown={onKeyDown}
          className="field-sizing-content max-h-40 min-w-0 flex-1 resize-none px-2 py-1.5 outline-none placeholder:text-muted"
        />
        {writing ? (
          <IconButton key="stop" variant="secondary" icon={Square} label={say('stop')} onClick={onStop} />
        ) : (
          <IconButton
            key="send"
            variant="primary"
            icon={ArrowUp}
            label={say('send')}
            type="submit"
            disabled={!sendable}
          />
        )}
      </div>
      <p id="composer-hint" className={`mt-2 text-center text-xs ${excess > 0 ? 'text-danger' : 'text-muted'}`}>
        {excess > 0 ? say('tooLong', { count: excess }) : say(toTeam ? 'personReads' : 'automated')}
      </p>
    </form>
  );
}
