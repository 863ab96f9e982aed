import { type ReactNode, useRef } from 'react';
import type { AnswerPrompt } from '@/lib/answer/index.ts';
import { Badge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { Textarea } from '../../ui/field.tsx';
import { Row, Rows } from '../../ui/rows.tsx';
import { api, useApi } from '../api.ts';
import { Loaded } from '../loaded.tsx';
import { When } from '../when.tsx';
import { useDraft } from './draft.ts';

const PATH = '/api/settings/prompts';

export function PromptSettings(): ReactNode {
  const versions = useApi<{ prompts: AnswerPrompt[] }>(PATH);
  const { edits, put, formId } = useDraft();
  const edited = edits.prompt?.typed as string | undefined;
  function setEdited(text: string): void {
    const save = (): Promise<unknown> => api('POST', PATH, { text }).then(() => versions.mutate());
    put('prompt', text === versions.data?.prompts[0]!.text ? undefined : { typed: text, save });
  }
  const editor = useRef<HTMLTextAreaElement>(null);
  function load(text: string): void {
    setEdited(text);
    editor.current?.focus();
  }
  return (
    <Loaded from={versions}>
      {({ prompts }) => (
        <>
          <Card
            title="Answer prompt"
            description="What a chat model is told. Quoted answers do not use it, and figures are checked whatever it says."
          >
            <Textarea
              ref={editor}
              label="Prompt"
              hideLabel
              name="text"
              form={formId}
              rows={16}
              mono
              required
              value={edited ?? prompts[0]!.text}
              onChange={({ target }) => setEdited(target.value)}
              hint="{{company}} stands for the company name, and {{fallback}} for the fallback message."
            />
          </Card>
          <Card title="Versions" description="Each change is kept as a version. To go back, load one and save.">
            <Rows label="Prompt versions" bare>
              {prompts.map(({ version, text, isShipped, author, createdAt }, index) => (
                <Row
                  key={version}
                  title={`Version ${version}${isShipped ? ', the standard prompt' : ''}`}
                  detail={
                    createdAt && (
                      <>
                        {author} · <When at={createdAt} />
                      </>
                    )
                  }
                >
                  {index === 0 && <Badge tone="good">in use</Badge>}
                  <Button aria-label={`Load version ${version}`} onClick={() => load(text)}>
                    Load
                  </Button>
                </Row>
              ))}
            </Rows>
          </Card>
        </>
      )}
    </Loaded>
  );
}
