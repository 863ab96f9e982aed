export { Settings as default } from '@/components/admin/settings/settings.tsx';
