import { Trash2 } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { Alert } from '../ui/alert.tsx';
import { Button, IconButton } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Row, Rows } from '../ui/rows.tsx';
import { askSupport, type ChatHost } from './chat-api.ts';
import { explain } from './failure.ts';
import { useSay } from './locale.tsx';

interface Fact {
  id: string;
  text: string;
}

export default function MemoryDialog({ host, onClose }: { host: ChatHost; onClose(): void }): ReactNode {
  const say = useSay();
  const [facts, setFacts] = useState<Fact[]>();
  const [error, setError] = useState<unknown>();
  useEffect(() => {
    askSupport(host, 'memory')
      .then((response) => response.json())
      .then((body: { facts: Fact[] }) => setFacts(body.facts), setError);
  }, [host]);

  function forget(id?: string): void {
    askSupport(host, id ? `memory/${id}` : 'memory', { method: 'DELETE' }).then(
      () => setFacts((all) => all?.filter((fact) => id && fact.id !== id)),
      setError,
    );
  }

  return (
    <Dialog title={say('memory')} subtitle={say('memoryIntro')} closeLabel={say('close')} onClose={onClose}>
      <div className="space-y-5">
        {error !== undefined && <Alert>{explain(say, error, { 404: 'failed' })}</Alert>}
        {facts?.length ? (
          <>
            <Rows label={say('memory')} bare>
              {facts.map(({ id, text }) => (
                <Row key={id} title={text}>
                  <IconButton icon={Trash2} label={say('forget', { fact: text })} onClick={() => forget(id)} />
                </Row>
              ))}
            </Rows>
            <Button className="mt-5" onClick={() => forget()}>
              {say('forgetAll')}
            </Button>
          </>
        ) : (
          !error && (
            <p role="status" className="text-muted">
              {say(facts ? 'noMemory' : 'loading')}
            </p>
          )
        )}
      </div>
    </Dialog>
  );
}
