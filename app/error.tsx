'use client';

import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button.tsx';
import { PageMessage } from '@/components/ui/page-message.tsx';

export default function ErrorPage(): ReactNode {
  return (
    <PageMessage title="Something went wrong" text="This page could not be shown.">
      <Button variant="primary" onClick={() => location.reload()}>
        Reload
      </Button>
    </PageMessage>
  );
}
