import { Upload } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { MAX_FILE_BYTES } from '@/lib/common/index.ts';

export function DropZone({ onFiles }: { onFiles(files: File[]): void }): ReactNode {
  const [dragging, setDragging] = useState(false);
  return (
    <label
      onDragOver={(event) => {
        event.preventDefault();
        setDragging(true);
      }}
      onDragLeave={() => setDragging(false)}
      onDrop={(event) => {
        event.preventDefault();
        setDragging(false);
        onFiles([...event.dataTransfer.files]);
      }}
      className={`flex cursor-pointer flex-col items-center gap-1 rounded-2xl border border-dashed px-4 py-7 text-center outline-offset-2 outline-accent transition-colors hover:border-accent has-focus-visible:outline-2 ${dragging ? 'border-accent bg-accent-soft' : 'border-muted/60'}`}
    >
      <Upload size={22} className="mb-1 text-accent" aria-hidden />
      <span className="font-medium">Drop files here, or choose them</span>
      <span className="max-w-md text-sm text-muted">
        PDF, Office and OpenDocument files, web pages, Markdown, text, CSV, JSON, XML, e-mails, scans, pictures or a
        ZIP, up to {MAX_FILE_BYTES / 2 ** 20} MB. A new version of a file replaces the old one.
      </span>
      <input
        type="file"
        multiple
        className="sr-only"
        onChange={({ target }) => {
          onFiles([...(target.files ?? [])]);
          // So that choosing the same file again, after editing it, is a change.
          target.value = '';
        }}
      />
    </label>
  );
}
