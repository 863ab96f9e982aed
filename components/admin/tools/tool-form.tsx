import { Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ShownTool } from '@/lib/answer/index.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Checkbox, Input, Select, Textarea } from '../../ui/field.tsx';
import { FormDialog } from '../../ui/form-dialog.tsx';
import type { Values } from '../../ui/form.tsx';
import { api, type Json } from '../api.ts';
import { ConductFields, conductIn } from './conduct-fields.tsx';
import { type Parameter, parametersOf } from './parameters.ts';

const METHODS = Object.fromEntries(['GET', 'POST', 'PUT', 'PATCH', 'DELETE'].map((method) => [method, method]));
const TYPES = { string: 'Text', integer: 'Whole number', number: 'Number', boolean: 'Yes or no' };

export function ToolForm({
  tool,
  onSaved,
  onClose,
}: {
  tool?: Json<ShownTool>;
  onSaved(): Promise<unknown>;
  onClose(): void;
}): ReactNode {
  const [parameters, setParameters] = useState(parametersOf(tool?.inputSchema));
  const change = (index: number, changes: Partial<Parameter>): void =>
    setParameters(parameters.with(index, { ...parameters[index]!, ...changes }));

  function save(values: Values): Promise<unknown> {
    const body = { ...values, ...conductIn(values), secret: values.secret || undefined, parameters };
    return (tool ? api('PUT', `/api/tools/${tool.id}`, body) : api('POST', '/api/tools', body)).then(onSaved);
  }

  return (
    <FormDialog title={tool ? `Edit ${tool.title}` : 'New tool'} submit="Save" onSubmit={save} onClose={onClose}>
      <div className="grid gap-4 sm:grid-cols-2">
        <Input
          label="Title"
          name="title"
          placeholder="Order status"
          hint="Customers see this."
          defaultValue={tool?.title}
          required
        />
        <Input
          label="Name"
          name="name"
          placeholder="order_status"
          hint="No spaces."
          defaultValue={tool?.name}
          required
        />
      </div>
      <Textarea
        label="What it does"
        name="description"
        rows={2}
        hint="The assistant decides from this when to use it."
        defaultValue={tool?.description}
        required
      />
      <div className="grid gap-4 sm:grid-cols-[7rem_1fr]">
        <Select label="Method" name="method" options={METHODS} defaultValue={tool?.http?.method} />
        <Input
          label="Address"
          name="url"
          placeholder="https://example.com/orders/{orderId}"
          hint="Braces take a parameter, or {customerId}. Customers can see all that it answers."
          defaultValue={tool?.http?.url}
          required
        />
      </div>
      {parameters.map(({ name, type, title = '', description, required }, index) => (
        <fieldset key={index} className="grid grid-cols-2 gap-3 rounded-xl border border-line p-3">
          <legend className="px-1 text-sm text-muted">Parameter {index + 1}</legend>
          <Input
            label="Called"
            value={name}
            onChange={({ target }) => change(index, { name: target.value })}
            required
          />
          <Select
            label="Kind"
            options={TYPES}
            value={type}
            onChange={({ target }) => change(index, { type: target.value })}
          />
          <Input
            label="Meaning"
            className="col-span-2"
            value={description}
            onChange={({ target }) => change(index, { description: target.value })}
          />
          <Input
            label="How to ask for it"
            className="col-span-2"
            placeholder="Your order number"
            hint="A customer who has not given it is asked in these words."
            maxLength={100}
            value={title}
            onChange={({ target }) => change(index, { title: target.value })}
          />
          <div className="col-span-2 flex items-center justify-between">
            <Checkbox
              label="Required"
              checked={required}
              onChange={({ target }) => change(index, { required: target.checked })}
            />
            <IconButton
              icon={X}
              label={`Remove parameter ${index + 1}`}
              onClick={() => setParameters(parameters.toSpliced(index, 1))}
            />
          </div>
        </fieldset>
      ))}
      <Button
        icon={Plus}
        onClick={() => setParameters([...parameters, { name: '', type: 'string', description: '', required: true }])}
      >
        Add a parameter
      </Button>
      <div className="grid gap-4 sm:grid-cols-2">
        <Input
          label="Sign-in header"
          name="secretHeader"
          defaultValue={tool?.http?.secretHeader ?? 'Authorization'}
          required
        />
        <Input
          label="Secret value"
          name="secret"
          type="password"
          autoComplete="new-password"
          placeholder="Bearer …"
          hint={tool?.hasSecret ? 'One is set. It stays unless the host changes.' : 'Stored encrypted.'}
        />
      </div>
      <ConductFields changes={tool?.changes ?? false} needsCustomer={tool?.needsCustomer ?? true} />
    </FormDialog>
  );
}
