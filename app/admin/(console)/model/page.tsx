export { ModelSettings as default } from '@/components/admin/settings/model/model-settings.tsx';
