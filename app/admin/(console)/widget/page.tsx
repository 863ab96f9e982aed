export { WidgetSettings as default } from '@/components/admin/settings/widget-settings.tsx';
