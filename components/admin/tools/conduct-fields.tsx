import type { ReactNode } from 'react';
import { Checkbox } from '../../ui/field.tsx';
import type { Values } from '../../ui/form.tsx';

interface Conduct {
  changes: boolean;
  needsCustomer: boolean;
}

export const conductIn = ({ changes, needsCustomer }: Values): Conduct => ({
  changes: Boolean(changes),
  needsCustomer: Boolean(needsCustomer),
});

export function ConductFields({ changes, needsCustomer }: Conduct): ReactNode {
  return (
    <>
      <Checkbox
        label="It changes something"
        name="changes"
        defaultChecked={changes}
        hint="The customer must confirm the exact details first."
      />
      <Checkbox
        label="Only for signed-in customers"
        name="needsCustomer"
        defaultChecked={needsCustomer}
        hint="Their id is sent in the header X-Customer-Id."
      />
    </>
  );
}
