export { Overview as default } from '@/components/admin/overview/overview.tsx';
