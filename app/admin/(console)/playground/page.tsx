export { Playground as default } from '@/components/admin/playground/playground.tsx';
