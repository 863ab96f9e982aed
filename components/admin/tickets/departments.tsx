import { Pencil, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { MAX_DEPARTMENT_NAME_LENGTH } from '@/lib/common/index.ts';
import type { Department } from '@/lib/helpdesk/index.ts';
import { IconButton } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Input } from '../../ui/field.tsx';
import { Form } from '../../ui/form.tsx';
import { Row, Rows } from '../../ui/rows.tsx';
import { api } from '../api.ts';
import { Loaded } from '../loaded.tsx';
import { DEPARTMENTS_PATH, useDepartments } from './reads.ts';

const SORTED_HERE: Record<string, string> = {
  BILLING: 'Gets new tickets about charges and refunds.',
  TECHNICAL: 'Gets new tickets about things that do not work.',
  SHIPPING: 'Gets new tickets about deliveries.',
  GENERAL: 'Gets all other new tickets.',
};
const NAME_FIELD = { name: 'name', maxLength: MAX_DEPARTMENT_NAME_LENGTH, required: true, autoComplete: 'off' };

export function Departments({ onChanged, onClose }: { onChanged(): unknown; onClose(): void }): ReactNode {
  const loaded = useDepartments();
  const [step, setStep] = useState<Department & { method: 'PATCH' | 'DELETE' }>();
  const back = (): void => setStep(undefined);
  const reread = (): Promise<unknown> => Promise.all([loaded.mutate(), onChanged()]);

  return (
    <Dialog title="Departments" subtitle="Rename the standard four, and add your own." onClose={onClose}>
      {step ? (
        <Form
          submit={step.method === 'DELETE' ? 'Delete' : 'Rename'}
          danger={step.method === 'DELETE'}
          onCancel={back}
          onSubmit={(values) => api(step.method, `${DEPARTMENTS_PATH}/${step.id}`, values).then(reread).then(back)}
        >
          {step.method === 'DELETE' ? (
            <p className="wrap-anywhere">
              Delete {step.name}? Its tickets go back to the standard departments that they came from.
            </p>
          ) : (
            <Input label={`New name for ${step.name}`} defaultValue={step.name} autoFocus {...NAME_FIELD} />
          )}
        </Form>
      ) : (
        <div className="space-y-6">
          <Loaded from={loaded}>
            {({ departments }) => (
              <div>
                <Rows label="Departments" bare>
                  {departments.map((row) => (
                    <Row key={row.id} title={row.name} detail={SORTED_HERE[row.id] ?? 'Staff move tickets here.'}>
                      {!row.standard && (
                        <IconButton
                          icon={Trash2}
                          label={`Delete ${row.name}`}
                          onClick={() => setStep({ ...row, method: 'DELETE' })}
                        />
                      )}
                      <IconButton
                        icon={Pencil}
                        label={`Rename ${row.name}`}
                        onClick={() => setStep({ ...row, method: 'PATCH' })}
                      />
                    </Row>
                  ))}
                </Rows>
              </div>
            )}
          </Loaded>
          <Form
            submit="Add"
            onSubmit={(values, form) =>
              api('POST', DEPARTMENTS_PATH, values)
                .then(() => form.reset())
                .then(reread)
            }
          >
            <Input label="New department" {...NAME_FIELD} />
          </Form>
        </div>
      )}
    </Dialog>
  );
}
