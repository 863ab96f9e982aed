import { Asterisk } from 'lucide-react';
import type { ReactNode } from 'react';

export function Logo({ src }: { src: string | null }): ReactNode {
  // eslint-disable-next-line @next/next/no-img-element -- a small stored image, of any shape
  if (src) return <img src={src} alt="" className="h-8 max-w-28 shrink-0 rounded object-contain" />;
  return (
    <span className="grid size-8 shrink-0 place-items-center rounded-lg bg-accent text-on-accent">
      <Asterisk size={22} aria-hidden />
    </span>
  );
}
