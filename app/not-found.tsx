import Link from 'next/link';
import type { ReactNode } from 'react';
import { buttonStyle } from '@/components/ui/button.tsx';
import { PageMessage } from '@/components/ui/page-message.tsx';

export default function NotFound(): ReactNode {
  return (
    <PageMessage title="Page not found" text="There is nothing at this address.">
      <Link href="/" className={buttonStyle('primary')}>
        Go to the chat
      </Link>
    </PageMessage>
  );
}
