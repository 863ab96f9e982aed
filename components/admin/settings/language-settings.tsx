import { Plus } from 'lucide-react';
import { type ChangeEvent, type ReactNode, useState } from 'react';
import type { Settings, Wording } from '@/lib/platform/index.ts';
import { writtenIn } from '../../chat/phrases/text.ts';
import { Button, buttonStyle } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { Input, Select, Textarea } from '../../ui/field.tsx';
import { languageName, languageOptions } from '../language-name.ts';
import { type Draft, isSame, useDraft } from './draft.ts';

const OFFERED =
  'ar bg bn ca cs da de el en es et fa fi fr he hi hr hu it ja ko lt lv ms nl no pl pt ro ru sk sl sr sv th tr uk ur vi zh'.split(
    ' ',
  );

/** By language, what the fields hold, blank lines and all. */
type Typed = Record<string, Partial<Record<keyof Wording, string>>>;

const asTyped = (translations: Settings['translations']): Typed =>
  Object.fromEntries(
    Object.entries(translations).map(([tag, { suggestedQuestions, ...texts }]) => [
      tag,
      { ...texts, suggestedQuestions: suggestedQuestions?.join('\n') },
    ]),
  );

/** A blank field is left out, so that the general setting holds. */
function asStored(typed: Typed): Settings['translations'] {
  const entries = Object.entries(typed).map(([tag, { greeting, fallbackMessage, suggestedQuestions = '' }]) => {
    const lines = suggestedQuestions.split('\n').flatMap((line) => line.trim() || []);
    const wording = { greeting: greeting?.trim(), fallbackMessage: fallbackMessage?.trim(), suggestedQuestions: lines };
    return [tag, Object.fromEntries(Object.entries(wording).filter(([, value]) => value?.length))] as const;
  });
  return Object.fromEntries(entries.filter(([, wording]) => Object.keys(wording).length > 0));
}

const typedIn = ({ edits, settings }: Draft): Typed =>
  (edits.translations?.typed as Typed | undefined) ?? asTyped(settings.translations);

function putTyped({ put, settings }: Draft, typed: Typed): void {
  const translations = asStored(typed);
  const [crowded] =
    Object.entries(translations).find(
      ([, { suggestedQuestions: lines = [] }]) => lines.length > 6 || lines.some((line) => line.length > 200),
    ) ?? [];
  const problem = crowded && `${languageName(crowded)} may have up to six suggested questions, of 200 characters each.`;
  const isUnchanged = isSame(typed, asTyped(settings.translations));
  put('translations', isUnchanged ? undefined : { typed, values: { translations }, problem });
}

export function LanguageSettings(): ReactNode {
  const draft = useDraft();
  const [chosen, setChosen] = useState('');
  const { languages } = draft.values;
  // The API can word a language without listing it.
  const shown = [...new Set([...languages, ...Object.keys(typedIn(draft))])];

  function add(): void {
    draft.set('languages', [...languages, chosen]);
    setChosen('');
  }
  return (
    <>
      <Card
        title="Languages"
        description="List the languages that your customers write. They can then ask in any of them, whichever your documents are in."
      >
        <div className="space-y-4">
          <div className="flex items-end gap-2">
            <Select
              label="Add a language"
              options={{ '': 'Choose one', ...languageOptions(OFFERED.filter((tag) => !languages.includes(tag))) }}
              value={chosen}
              onChange={({ target }) => setChosen(target.value)}
              className="max-w-xs flex-1"
            />
            <Button icon={Plus} disabled={!chosen} onClick={add}>
              Add
            </Button>
          </div>
          <p className="text-sm text-muted">
            When you save the first language other than English, Footnote downloads multilingual models and indexes your
            documents again in the background. Customers still get answers meanwhile.
          </p>
          <p className="text-sm text-muted">
            Whatever you list, the chat’s own buttons and messages follow each visitor’s browser, in English, Spanish,
            German, French, Portuguese, Italian, Dutch, Japanese, Chinese or Arabic.
          </p>
        </div>
      </Card>
      {shown.map((tag) => (
        <LanguageCard key={tag} tag={tag} />
      ))}
    </>
  );
}

function LanguageCard({ tag }: { tag: string }): ReactNode {
  const draft = useDraft();
  const { [tag]: own, ...others } = typedIn(draft);
  const name = languageName(tag);
  function bound(field: keyof Wording): object {
    const value = own?.[field] ?? '';
    return {
      value,
      form: draft.formId,
      ...writtenIn(tag, value),
      onChange: ({ target }: ChangeEvent<HTMLInputElement>) =>
        putTyped(draft, { ...typedIn(draft), [tag]: { ...own, [field]: target.value } }),
    };
  }
  function remove(): void {
    draft.set(
      'languages',
      draft.values.languages.filter((other) => other !== tag),
    );
    putTyped(draft, others);
  }
  return (
    <Card
      title={name}
      description="Where you leave a field empty, these customers get what you set under Company."
      actions={
        <>
          <a
            href={`/?language=${tag}`}
            target="_blank"
            aria-label={`Open the chat in ${name}`}
            className={buttonStyle('quiet')}
          >
            Open the chat
          </a>
          <Button variant="quiet" aria-label={`Remove ${name}`} onClick={remove}>
            Remove
          </Button>
        </>
      }
    >
      <div className="space-y-4">
        <Textarea
          label={`Fallback message in ${name}`}
          {...bound('fallbackMessage')}
          rows={2}
          maxLength={4000}
          hint="Given word for word when the documents do not say. It is never translated for you."
        />
        <Input label={`Greeting in ${name}`} {...bound('greeting')} maxLength={200} />
        <Textarea
          label={`Suggested questions in ${name}`}
          {...bound('suggestedQuestions')}
          rows={3}
          hint="One a line, up to six."
        />
      </div>
    </Card>
  );
}
