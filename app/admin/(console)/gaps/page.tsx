export { Gaps as default } from '@/components/admin/gaps/gaps.tsx';
