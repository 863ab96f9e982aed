export { Keys as default } from '@/components/admin/access/keys.tsx';
