export { Documents as default } from '@/components/admin/documents/documents.tsx';
