export { Privacy as default } from '@/components/admin/settings/privacy.tsx';
