export { TicketPage as default } from '@/components/admin/tickets/ticket.tsx';
