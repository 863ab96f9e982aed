import { type ComponentProps, type ReactNode, useId } from 'react';

const CONTROL_STYLE =
  'w-full min-w-0 rounded-lg border border-muted/70 bg-surface px-3 text-base placeholder:text-muted disabled:opacity-60 sm:text-sm';

interface Labelled {
  label: string;
  hint?: ReactNode;
  /** For a control whose purpose is plain to the eye, such as a search box. */
  hideLabel?: boolean;
  /** Goes on the whole field. */
  className?: string;
}

type Wiring = { id: string; 'aria-describedby'?: string };

function Field({
  label,
  hint,
  hideLabel,
  className = '',
  control,
}: Labelled & { control(wiring: Wiring): ReactNode }): ReactNode {
  const id = useId();
  return (
    <div className={`min-w-0 ${className}`}>
      <label htmlFor={id} className={hideLabel ? 'sr-only' : 'mb-1.5 block text-sm font-medium'}>
        {label}
      </label>
      {control({ id, 'aria-describedby': hint ? `${id}-hint` : undefined })}
      {hint && (
        <p id={`${id}-hint`} className="mt-1.5 text-sm wrap-anywhere text-muted">
          {hint}
        </p>
      )}
    </div>
  );
}

export function Input({ label, hint, hideLabel, className, ...props }: Labelled & ComponentProps<'input'>): ReactNode {
  return (
    <Field
      {...{ label, hint, hideLabel, className }}
      control={(wiring) => <input {...wiring} className={`${CONTROL_STYLE} h-9`} {...props} />}
    />
  );
}

export function Textarea({
  label,
  hint,
  hideLabel,
  className,
  mono,
  ...props
}: Labelled & ComponentProps<'textarea'> & { mono?: boolean }): ReactNode {
  const style = `${CONTROL_STYLE} block py-2 leading-relaxed ${mono ? 'font-mono' : ''}`;
  return (
    <Field
      {...{ label, hint, hideLabel, className }}
      control={(wiring) => <textarea {...wiring} dir="auto" rows={4} className={style} {...props} />}
    />
  );
}

/** `options` maps each value to what is shown. */
export function Select({
  label,
  hint,
  hideLabel,
  className,
  options,
  ...props
}: Labelled & ComponentProps<'select'> & { options: Record<string, string> }): ReactNode {
  return (
    <Field
      {...{ label, hint, hideLabel, className }}
      control={(wiring) => (
        <select {...wiring} className={`${CONTROL_STYLE} h-9`} {...props}>
          {Object.entries(options).map(([value, shown]) => (
            <option key={value} value={value}>
              {shown}
            </option>
          ))}
        </select>
      )}
    />
  );
}

export function Checkbox({
  label,
  hint,
  ...props
}: Pick<Labelled, 'label' | 'hint'> & ComponentProps<'input'>): ReactNode {
  const id = useId();
  return (
    <div className="flex gap-2.5 text-sm">
      <input
        type="checkbox"
        id={id}
        aria-describedby={hint ? `${id}-hint` : undefined}
        className="mt-0.5 size-4 shrink-0 accent-accent"
        {...props}
      />
      <div className="min-w-0">
        <label htmlFor={id} className="font-medium">
          {label}
        </label>
        {hint && (
          <p id={`${id}-hint`} className="text-muted">
            {hint}
          </p>
        )}
      </div>
    </div>
  );
}
