export { Tickets as default } from '@/components/admin/tickets/tickets.tsx';
