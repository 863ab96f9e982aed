import { Trash2 } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { reasonOf } from '../request.ts';
import { Alert } from '../ui/alert.tsx';
import { Button, IconButton } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Row, Rows } from '../ui/rows.tsx';
import { askSupport, type ChatHost } from './chat-api.ts';

interface Fact {
  id: string;
  text: string;
}

export default function MemoryDialog({ host, onClose }: { host: ChatHost; onClose(): void }): ReactNode {
  const [facts, setFacts] = useState<Fact[]>();
  const [error, setError] = useState<string>();
  useEffect(() => {
    askSupport(host, 'memory')
      .then((response) => response.json())
      .then(
        (body: { facts: Fact[] }) => setFacts(body.facts),
        (failure) => setError(reasonOf(failure)),
      );
  }, [host]);

  function forget(id?: string): void {
    askSupport(host, id ? `memory/${id}` : 'memory', { method: 'DELETE' }).then(
      () => setFacts((all) => all?.filter((fact) => id && fact.id !== id)),
      (failure) => setError(reasonOf(failure)),
    );
  }

  return (
    <Dialog
      title="What we remember"
      subtitle="Things you told us, kept so that you need not repeat them."
      onClose={onClose}
    >
      <div className="space-y-5">
        {error && <Alert>{error}</Alert>}
        {facts?.length ? (
          <>
            <Rows label="Remembered" bare>
              {facts.map(({ id, text }) => (
                <Row key={id} title={text}>
                  <IconButton icon={Trash2} label={`Forget: ${text}`} onClick={() => forget(id)} />
                </Row>
              ))}
            </Rows>
            <Button className="mt-5" onClick={() => forget()}>
              Forget everything
            </Button>
          </>
        ) : (
          !error && (
            <p role="status" className="text-muted">
              {facts ? 'Nothing is remembered about you.' : 'Loading…'}
            </p>
          )
        )}
      </div>
    </Dialog>
  );
}
