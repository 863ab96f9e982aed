'use client';

import type { ReactNode } from 'react';
import { useSay } from '@/components/chat/locale.tsx';
import { Button } from '@/components/ui/button.tsx';
import { PageMessage } from '@/components/ui/page-message.tsx';

export default function ErrorPage(): ReactNode {
  const say = useSay();
  return (
    <PageMessage title={say('pageFailed')} text={say('pageNotShown')}>
      <Button variant="primary" onClick={() => location.reload()}>
        {say('reload')}
      </Button>
    </PageMessage>
  );
}
