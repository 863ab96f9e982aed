import type { ReactNode } from 'react';

interface Props<Value extends string> {
  label: string;
  /** Maps each value to what is shown. */
  options: Record<Value, ReactNode>;
  value: Value;
  onChange(value: NoInfer<Value>): void;
}

/** Switches between views of one thing. */
export function Tabs<Value extends string>({ label, options, value, onChange }: Props<Value>): ReactNode {
  return (
    <div role="group" aria-label={label} className="flex w-fit max-w-full flex-wrap gap-0.5 rounded-xl bg-sunken p-1">
      {(Object.keys(options) as Value[]).map((option) => (
        <button
          key={option}
          type="button"
          aria-pressed={option === value}
          onClick={() => onChange(option)}
          className="h-8 rounded-lg px-2 text-sm sm:px-3 font-medium text-muted hover:text-ink aria-pressed:bg-surface aria-pressed:text-ink aria-pressed:shadow-sm"
        >
          {options[option]}
        </button>
      ))}
    </div>
  );
}
