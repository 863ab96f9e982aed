import { type ReactNode, useState } from 'react';
import type { OfferedModels } from '@/lib/models/index.ts';
import { Alert } from '../../../ui/alert.tsx';
import { Button } from '../../../ui/button.tsx';
import { useAction } from '../../../ui/use-action.ts';
import { api } from '../../api.ts';
import { counted } from '../../overview/format.ts';
import { MODEL_PATH } from './use-connection.ts';

type Found<Address> = OfferedModels & { address: Address };

function verdictOf({ address, models }: Found<string | null>): string {
  if (!address) return 'Ollama did not answer on the computer that Footnote runs on.';
  return models.length > 0
    ? `Ollama is running, with ${counted(models.length, 'chat model')}.`
    : 'Ollama is running, but has no chat model yet. Add one there, and look again.';
}

/** Nothing is looked for until the button is pressed. */
export function OllamaOffer({ onTake }: { onTake(found: Found<string>): void }): ReactNode {
  const [found, setFound] = useState<Found<string | null>>();
  const look = useAction(() => api<Found<string | null>>('POST', `${MODEL_PATH}/ollama`).then(setFound));
  return (
    <div className="space-y-2">
      <div className="flex flex-wrap items-center gap-2">
        <Button busy={look.pending} onClick={() => look.run()}>
          Look for Ollama
        </Button>
        {found?.address && found.models.length > 0 && (
          <Button variant="primary" onClick={() => onTake(found as Found<string>)}>
            Use it
          </Button>
        )}
      </div>
      <p role="status" className="text-sm text-muted">
        {found ? verdictOf(found) : 'Ollama runs models free of charge, on the same computer as Footnote.'}
      </p>
      {look.error && <Alert>{look.error}</Alert>}
    </div>
  );
}
