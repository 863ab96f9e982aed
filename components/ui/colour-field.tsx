import type { ComponentProps, ReactNode } from 'react';
import { Input } from './field.tsx';

/** People copy "0F6B5C" or "#fc0" from a style guide. Anything else is given back as it is. */
export function asHexColour(typed: string): string {
  const digits = /^#?([\da-f]{3}|[\da-f]{6})$/i.exec(typed.trim())?.[1]?.toLowerCase();
  return digits ? `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}` : typed;
}

/** A colour that is typed as hex, or picked. */
export function ColourField(props: ComponentProps<typeof Input> & { value: string }): ReactNode {
  const colour = asHexColour(props.value);
  return (
    <div className="flex items-start gap-2">
      <Input {...props} className="flex-1" spellCheck={false} autoComplete="off" />
      <input
        type="color"
        aria-label="Pick from a palette"
        value={/^#[\da-f]{6}$/.test(colour) ? colour : '#000000'}
        onChange={props.onChange}
        className="mt-6.5 h-9 w-12 shrink-0 cursor-pointer rounded-lg border border-muted/70 bg-surface p-1"
      />
    </div>
  );
}
