import type { ReactNode } from 'react';
import { MAX_QUESTION_LENGTH } from '@/lib/common/index.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Input, Textarea } from '../ui/field.tsx';
import { Form } from '../ui/form.tsx';
import { inWords } from './failure.ts';
import { useSay } from './locale.tsx';
import type { Tickets } from './use-tickets.ts';

interface Props {
  handOver: Tickets['handOver'];
  sendsEmail: boolean;
  onClose(): void;
}

export default function HandoffDialog({ handOver, sendsEmail, onClose }: Props): ReactNode {
  const say = useSay();
  return (
    <Dialog title={say('talkToPerson')} closeLabel={say('close')} onClose={onClose}>
      <Form
        submit={say('sendToTeam')}
        onSubmit={(details) => handOver(details).then(onClose, inWords(say, { 400: 'invalidEmail' }))}
        extra={<Button onClick={onClose}>{say('cancel')}</Button>}
      >
        <p className="text-muted">{say('handoffIntro')}</p>
        <Input
          label={say('yourEmail')}
          name="email"
          type="email"
          dir="ltr"
          autoComplete="email"
          hint={say(sendsEmail ? 'repliesByEmail' : 'repliesHere')}
          required
        />
        <Textarea label={say('note')} name="note" rows={3} maxLength={MAX_QUESTION_LENGTH} />
      </Form>
    </Dialog>
  );
}
