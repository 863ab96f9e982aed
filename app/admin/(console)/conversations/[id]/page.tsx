export { Conversation as default } from '@/components/admin/conversations/conversation.tsx';
