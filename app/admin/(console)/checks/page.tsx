export { Checks as default } from '@/components/admin/checks/checks.tsx';
