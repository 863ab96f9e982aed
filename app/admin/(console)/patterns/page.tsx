export { Patterns as default } from '@/components/admin/patterns/patterns.tsx';
