import { type ComponentProps, type ReactNode } from 'react';
import { Dialog } from './dialog.tsx';
import { Form } from './form.tsx';

type Props = Omit<ComponentProps<typeof Form>, 'onCancel' | 'done'> & { title: string; onClose(): void };

/** A form or a confirmation that closes once it has worked. */
export function FormDialog({ title, onClose, onSubmit, ...form }: Props): ReactNode {
  return (
    <Dialog title={title} onClose={onClose}>
      <Form {...form} onCancel={onClose} onSubmit={(...input) => onSubmit(...input).then(onClose)} />
    </Dialog>
  );
}
