import { useEffect } from 'react';

/** Has the browser ask before the page is closed or reloaded. */
export function useUnloadWarning(isNeeded: boolean): void {
  useEffect(() => {
    if (!isNeeded) return;
    const warn = (event: Event): void => event.preventDefault();
    addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [isNeeded]);
}

const mayLeave = (): boolean => confirm('You have changes that are not saved. Leave this page and lose them?');

/** Asks before changes are lost. The console's own links and Back load no page, so the browser would not ask. */
export function useLeaveWarning(hasChanges: boolean): void {
  useUnloadWarning(hasChanges);
  useEffect(() => {
    if (!hasChanges) return;
    const here = location.pathname;
    function onClick(event: MouseEvent): void {
      const link = (event.target as Element).closest('a');
      const opensElsewhere = event.metaKey || event.ctrlKey || event.shiftKey || link?.target === '_blank';
      if (!link || opensElsewhere || link.hasAttribute('download')) return;
      if (link.origin !== location.origin || link.pathname === here || mayLeave()) return;
      event.preventDefault();
      event.stopPropagation();
    }
    function onNavigate(event: Event): void {
      const { navigationType, destination } = event as Event & { navigationType: string; destination: { url: string } };
      const leaves = navigationType === 'traverse' && new URL(destination.url).pathname !== here;
      if (leaves && event.cancelable && !mayLeave()) event.preventDefault();
    }
    // Older browsers have no way to hold back the Back button.
    const { navigation } = window as { navigation?: EventTarget };
    const listening = new AbortController();
    document.addEventListener('click', onClick, { capture: true, signal: listening.signal });
    navigation?.addEventListener('navigate', onNavigate, { signal: listening.signal });
    return () => listening.abort();
  }, [hasChanges]);
}
