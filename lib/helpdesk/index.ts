/* Conversations, and staff's work on them. */

export type { ArticleBlock, Run } from './conversations/article-blocks.ts';
export { type Article, type ArticleRequest, readArticle } from './conversations/article.ts';
export { exportConversations } from './conversations/conversation-export.ts';
export { conversationLanguages, pageOfConversations, readSelection } from './conversations/conversation-list.ts';
export {
  type CustomerMessage,
  getConversation,
  getOwnConversation,
  giveFeedback,
  type StaffMessage,
  withLanguages,
} from './conversations/conversations.ts';
export { verifyCustomer } from './conversations/customer.ts';
export { erase } from './conversations/erase.ts';
export { suggestQuestions } from './conversations/suggestions.ts';

export { dismissGap } from './gaps/close.ts';
export {
  deleteCuratedAnswer,
  editCuratedAnswer,
  pageOfCuratedAnswers,
  requireCuratedAnswer,
  writeCuratedAnswer,
} from './gaps/curated-answers.ts';
export { pageOfGaps } from './gaps/group.ts';
export { pageOfTaughtQuestions, teach, unteach } from './gaps/teach.ts';

export { type Checklist, FIRST_STEPS, noteQuestionTried } from './reports/checklist.ts';
export {
  type DocumentDetail,
  getDocument,
  type ListedDocument,
  pageOfDocuments,
  type RevisionEntry,
} from './reports/documents.ts';
export type { Figures } from './reports/figures.ts';
export { getOverview, type Overview } from './reports/overview.ts';

export { changePattern, createPattern, getPattern, pageOfPatterns, removePattern } from './reviews/patterns.ts';
export { countFindings, getReview, reviewText } from './reviews/review.ts';

export { type Assignee, listAssignees } from './tickets/assignees.ts';
export { emailsCustomers, getHandoffState, requestHandoff, writeToTeam } from './tickets/customer.ts';
export { type Department, listDepartments, nameDepartment, removeDepartment } from './tickets/departments.ts';
export { type Draft, draftForTicket, draftReply } from './tickets/draft.ts';
export { countWaitingTickets, type ListedTicket, pageOfTickets } from './tickets/inbox.ts';
export { sendMail } from './tickets/mail.ts';
export { ACTIVITIES, reportActivity, type Viewer } from './tickets/presence.ts';
export { sendReply } from './tickets/reply.ts';
export { addSavedReply, changeSavedReply, getSavedReplies, removeSavedReply } from './tickets/saved-replies.ts';
export { retryDelivery, sendTestDelivery } from './tickets/send-deliveries.ts';
export type { ShownTicket } from './tickets/shown.ts';
export { addStaffNote, removeStaffNote } from './tickets/staff-notes.ts';
export { changeTicket, getTicket, type TicketDetail, type TicketEdit } from './tickets/staff.ts';
export { MAX_TRIAGE_LENGTH, triage, triageSchema } from './tickets/triage.ts';
