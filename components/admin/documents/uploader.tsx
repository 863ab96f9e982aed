import { type ReactNode, useRef, useState } from 'react';
import { MAX_FILE_BYTES, numberedName } from '@/lib/common/index.ts';
import { reasonOf } from '../../request.ts';
import { Alert } from '../../ui/alert.tsx';
import { Checkbox, Select } from '../../ui/field.tsx';
import { useUnloadWarning } from '../../ui/use-leave-warning.ts';
import { staffRequest } from '../api.ts';
import { DateFields } from './dates.tsx';
import { DropZone } from './drop-zone.tsx';
import { counted, VISIBILITIES } from './wording.ts';

/** Resolves once the server has the file. From then on it is a job. */
async function send(file: File, name: string, options: [string, FormDataEntryValue][]): Promise<string | undefined> {
  if (file.size > MAX_FILE_BYTES) return `It is over the limit of ${MAX_FILE_BYTES / 2 ** 20} MB. Split it.`;
  // A dropped folder arrives as a file that cannot be read.
  const isReadable = await file
    .slice(0, 1)
    .arrayBuffer()
    .catch(() => false);
  if (!isReadable) return 'It cannot be opened. If it is a folder, drop the files in it, or a ZIP of it.';
  const body = new FormData();
  for (const [field, value] of options) body.set(field, value);
  body.set('ifUnrelated', 'refuse');
  body.set('file', file, name);
  const init = { method: 'POST', body, headers: { Prefer: 'respond-async' } };
  return staffRequest('/api/documents/upload', init).then(() => undefined, reasonOf);
}

export function Uploader({ onQueued }: { onQueued(): unknown }): ReactNode {
  const options = useRef<HTMLFormElement>(null);
  const [unsent, setUnsent] = useState(0);
  const [refusals, setRefusals] = useState<string[]>([]);
  const [hasOptions, setHasOptions] = useState(false);
  const isSending = unsent > 0;
  useUnloadWarning(isSending);

  async function upload(files: File[]): Promise<void> {
    const chosen = [...new FormData(options.current!)];
    if (!isSending) setRefusals([]);
    setUnsent((count) => count + files.length);
    for (const [index, file] of files.entries()) {
      // Files of one name in one go are never versions of each other.
      const earlier = files.slice(0, index).filter(({ name }) => name === file.name).length;
      const refusal = await send(file, earlier > 0 ? numberedName(file.name, earlier + 1) : file.name, chosen);
      if (refusal) setRefusals((all) => [...all, `${file.name}: ${refusal}`]);
      else onQueued();
      setUnsent((count) => count - 1);
    }
  }

  return (
    <div className="space-y-2.5">
      <DropZone onFiles={upload} />
      <details>
        <summary className="w-fit cursor-pointer text-sm text-muted hover:text-ink">
          Options for the next files{hasOptions && ' (in use)'}
        </summary>
        <form
          ref={options}
          onChange={({ currentTarget }) => setHasOptions([...new FormData(currentTarget).values()].some(Boolean))}
          className="mt-2.5 space-y-4 rounded-2xl border border-line bg-surface p-4"
        >
          <Checkbox
            name="draft"
            value="true"
            label="Keep as drafts"
            hint="See what each would change before customers do."
          />
          <Select
            label="Who they are for"
            name="visibility"
            options={{ '': 'As before, or everyone if new', ...VISIBILITIES }}
          />
          <DateFields />
        </form>
      </details>
      <p role="status" className="text-sm text-muted empty:sr-only">
        {isSending ? `Sending ${counted(unsent, 'file')}. Keep this page open until they have arrived.` : null}
      </p>
      {refusals.map((refusal, index) => (
        <Alert key={index}>{refusal}</Alert>
      ))}
    </div>
  );
}
