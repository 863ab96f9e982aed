export { DocumentPage as default } from '@/components/admin/documents/document-page.tsx';
