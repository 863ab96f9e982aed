import {
  BookOpen,
  Bot,
  ChartColumn,
  CircleHelp,
  Code,
  FlaskConical,
  Inbox,
  KeyRound,
  ListChecks,
  type LucideIcon,
  MessagesSquare,
  ScanSearch,
  ScrollText,
  Settings,
  ShieldCheck,
  Users,
  Wrench,
} from 'lucide-react';
import type { Right } from '@/db/schema/access.ts';

export interface Section {
  href: string;
  name: string;
  icon: LucideIcon;
  needs: Right;
}

const section = (path: string, name: string, icon: LucideIcon, needs: Right): Section => ({
  href: `/admin${path}`,
  name,
  icon,
  needs,
});

export const SECTION_GROUPS: Record<string, Section[]> = {
  Customers: [
    section('', 'Overview', ChartColumn, 'conversations:read'),
    section('/conversations', 'Conversations', MessagesSquare, 'conversations:read'),
    section('/tickets', 'Tickets', Inbox, 'tickets'),
    section('/patterns', 'Mistakes to catch', ScanSearch, 'tickets'),
  ],
  Knowledge: [
    section('/documents', 'Documents', BookOpen, 'documents:read'),
    section('/gaps', 'Gaps', CircleHelp, 'conversations:read'),
    section('/playground', 'Playground', FlaskConical, 'documents:read'),
    section('/checks', 'Checks', ListChecks, 'documents:read'),
  ],
  Setup: [
    section('/settings', 'Settings', Settings, 'admin'),
    section('/model', 'Chat model', Bot, 'admin'),
    section('/widget', 'Widget', Code, 'admin'),
    section('/tools', 'Tools', Wrench, 'admin'),
    section('/team', 'Team', Users, 'admin'),
    section('/keys', 'API keys', KeyRound, 'admin'),
    section('/privacy', 'Privacy', ShieldCheck, 'admin'),
    section('/audit', 'Audit log', ScrollText, 'admin'),
  ],
};

export function sectionAt(pathname: string): Section | undefined {
  const top = pathname.split('/').slice(0, 3).join('/');
  return Object.values(SECTION_GROUPS)
    .flat()
    .find(({ href }) => href === top);
}
