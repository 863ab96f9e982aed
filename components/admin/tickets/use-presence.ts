import { useEffect, useEffectEvent, useState } from 'react';
import type { Viewer } from '@/lib/helpdesk/index.ts';
import { staffRequest } from '../api.ts';

const REPORT_MS = 3000;
/** Long enough to think of the next sentence, or to look up an order in another tab. */
const STILL_TYPING_MS = 60_000;

/** `keepalive` lets the last report leave a tab that is closing. */
async function report(id: string, activity: string): Promise<Viewer[]> {
  const response = await staffRequest(`/api/tickets/${id}/presence`, { json: { activity }, keepalive: true });
  return (await response.json()).viewers;
}

/** Tells colleagues that the ticket is open here, and gives who else has it open. */
export function usePresence(id: string, reply: string): Viewer[] {
  const [viewers, setViewers] = useState<Viewer[]>([]);
  const [pausedAt, setPausedAt] = useState(reply);
  const typing = reply !== '' && reply !== pausedAt;
  useEffect(() => {
    const timer = setTimeout(() => setPausedAt(reply), STILL_TYPING_MS);
    return () => clearTimeout(timer);
  }, [reply]);

  // The ticket's own read shows that the server is away, so a failed report only clears the names.
  const renew = useEffectEvent(() => {
    if (typing || !document.hidden) report(id, typing ? 'typing' : 'viewing').then(setViewers, () => setViewers([]));
  });
  useEffect(() => {
    renew();
    const timer = setInterval(() => renew(), REPORT_MS);
    return () => clearInterval(timer);
  }, [id, typing]);

  useEffect(() => {
    const leave = (): void => void report(id, 'left').catch(() => {});
    addEventListener('pagehide', leave);
    return () => {
      removeEventListener('pagehide', leave);
      leave();
    };
  }, [id]);
  return viewers;
}
