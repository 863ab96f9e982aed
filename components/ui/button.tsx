import { LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

const VARIANTS = {
  // Fading a company's colour could make the text on it too faint to read.
  primary:
    'bg-accent text-on-accent not-disabled:hover:bg-[color-mix(in_srgb,var(--color-accent),var(--color-ink)_20%)]',
  secondary: 'border border-line bg-surface not-disabled:hover:bg-sunken',
  quiet:
    'text-muted not-disabled:hover:bg-sunken not-disabled:hover:text-ink aria-pressed:bg-accent-soft aria-pressed:text-accent',
  danger: 'bg-danger text-page not-disabled:hover:opacity-90',
};
const BASE =
  'inline-flex shrink-0 items-center justify-center gap-1.5 rounded-lg text-sm font-medium transition-colors disabled:opacity-40';

type Variant = keyof typeof VARIANTS;
type Props = ComponentProps<'button'> & { variant?: Variant; icon?: LucideIcon };

export const buttonStyle = (variant: Variant): string => `${BASE} ${VARIANTS[variant]} h-9 px-3`;

/** A `busy` button keeps the keyboard's place, which a disabled one would lose. */
export function Button({
  variant = 'secondary',
  icon: Icon,
  busy,
  children,
  className = '',
  ...props
}: Props & { busy?: boolean }): ReactNode {
  return (
    <button type="button" aria-disabled={busy} className={`${buttonStyle(variant)} ${className}`} {...props}>
      {busy ? (
        <LoaderCircle size={16} className="motion-safe:animate-spin" aria-hidden />
      ) : (
        Icon && <Icon size={16} aria-hidden />
      )}
      {children}
    </button>
  );
}

export function IconButton({
  variant = 'quiet',
  icon: Icon,
  label,
  ...props
}: Props & { icon: LucideIcon; label: string }): ReactNode {
  return (
    <button type="button" aria-label={label} title={label} className={`${BASE} ${VARIANTS[variant]} size-9`} {...props}>
      <Icon size={17} aria-hidden />
    </button>
  );
}
