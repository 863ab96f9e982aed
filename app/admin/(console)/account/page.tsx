export { Account as default } from '@/components/admin/access/account.tsx';
