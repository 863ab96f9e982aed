import { type ReactNode, useState } from 'react';
import type { ShownTool, ToolResult } from '@/lib/answer/index.ts';
import { Alert } from '../../ui/alert.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Input } from '../../ui/field.tsx';
import { Form, type Values } from '../../ui/form.tsx';
import { api, type Json } from '../api.ts';
import { parametersOf } from './parameters.ts';

/** What is not valid JSON is sent as text, and the server says what is wrong with it. */
function typed(text: string, type: string): unknown {
  try {
    return type === 'string' ? text : JSON.parse(text);
  } catch {
    return text;
  }
}

export function ToolTrial({ tool, onClose }: { tool: Json<ShownTool>; onClose(): void }): ReactNode {
  const [result, setResult] = useState<ToolResult>();
  const parameters = parametersOf(tool.inputSchema);

  async function run(values: Values): Promise<void> {
    const given = parameters.flatMap(({ name, type }, index) =>
      values[index] ? [[name, typed(values[index], type)]] : [],
    );
    setResult(
      await api<ToolResult>('POST', `/api/tools/${tool.id}/try`, {
        arguments: Object.fromEntries(given),
        customerId: values.customerId,
      }),
    );
  }

  return (
    <Dialog title={`Try ${tool.title}`} onClose={onClose}>
      <Form submit="Call it" onSubmit={run}>
        {tool.needsCustomer && <Input label="Customer id" name="customerId" required />}
        {parameters.map(({ name, title, description, required }, index) => (
          <Input key={name} label={title ?? name} name={String(index)} hint={description} required={required} />
        ))}
      </Form>
      <div role="status">
        {result?.error && (
          <div className="mt-4">
            <Alert>{result.error}</Alert>
          </div>
        )}
        {result && !result.error && (
          <pre className="mt-4 rounded-lg bg-sunken p-3 text-sm wrap-anywhere whitespace-pre-wrap">
            {result.lines.join('\n') || 'It answered with nothing.'}
          </pre>
        )}
      </div>
    </Dialog>
  );
}
