export { Team as default } from '@/components/admin/access/team.tsx';
