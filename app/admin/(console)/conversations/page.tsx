export { Conversations as default } from '@/components/admin/conversations/conversations.tsx';
