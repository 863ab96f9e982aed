export { Tools as default } from '@/components/admin/tools/tools.tsx';
