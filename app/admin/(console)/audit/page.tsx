export { AuditLog as default } from '@/components/admin/access/audit-log.tsx';
