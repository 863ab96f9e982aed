import { CircleAlert, CircleCheck, LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';

export interface Activity {
  name: string;
  state: 'working' | 'done' | 'failed';
  lines: string[];
}

const ICONS = {
  working: <LoaderCircle size={16} className="text-muted motion-safe:animate-spin" aria-hidden />,
  done: <CircleCheck size={16} className="text-accent" aria-hidden />,
  failed: <CircleAlert size={16} className="text-danger" role="img" aria-label="Failed" />,
};

export function ActivityList({ activities }: { activities: Activity[] }): ReactNode {
  return (
    <div role="log" aria-label="Activity" className="space-y-2 text-sm empty:m-0">
      {activities.map(({ name, state, lines }) => (
        <div key={name} className="flex gap-2">
          <span className="mt-0.5">{ICONS[state]}</span>
          <p className="min-w-0 wrap-anywhere">
            <span className="font-medium">{name}</span>{' '}
            <span className={state === 'failed' ? 'text-danger' : 'text-muted'}>{lines.join(' ')}</span>
          </p>
        </div>
      ))}
    </div>
  );
}
