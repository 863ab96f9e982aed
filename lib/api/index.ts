/* The ways in: what routes are made of. */

export { streamAnswer } from './http/answer-stream.ts';
export { conversationSelection } from './http/conversation-selection.ts';
export { customerOf, requireCustomer } from './http/customer.ts';
export { requestPasswordMail } from './http/forgotten-password.ts';
export { readBody } from './http/input.ts';
export { readRankedPage } from './http/paging-by-offset.ts';
export { limit, next, pageById, pageByNumber, readPage } from './http/paging.ts';
export { paletteCss } from './http/palette.ts';
export { admitQuestion, questionSchema } from './http/question.ts';
export { limitRate } from './http/rate-limit.ts';

export { invitationReply, keyReply, linkReply, memberReply, right, role } from './http/replies/access.ts';
export {
  answerReply,
  customerMessageReply,
  feedbackReason,
  messageReply,
  messageStatus,
  recordReply,
} from './http/replies/answers.ts';
export { checkBody, checkFieldsReply, checkReply, checkResultReply } from './http/replies/checks.ts';
export {
  documentDetailReply,
  documentReply,
  foundPassagesReply,
  jobReply,
  listedDocumentReply,
  revisionReply,
} from './http/replies/documents.ts';
export {
  curatedAnswerFields,
  curatedAnswerReply,
  gapReply,
  gapToClose,
  taughtQuestionReply,
} from './http/replies/gaps.ts';
export { offeredModelsReply } from './http/replies/models.ts';
export { optionalText, patternFields, patternReply, patternReviewReply, talliesReply } from './http/replies/reviews.ts';
export {
  assigneeReply,
  channel,
  departmentFields,
  departmentReply,
  listedTicketReply,
  privateNoteReply,
  replyDraftReply,
  savedReplyFields,
  savedReplyReply,
  ticketDetailReply,
  ticketFields,
  ticketReply,
  viewersReply,
} from './http/replies/tickets.ts';
export { jsonObject, toolReply, toolServerReply } from './http/replies/tools.ts';

export { type Call, noContent, PLAIN_TEXT, route, textResponse } from './http/route.ts';
export { count, documentFields, flag, history, questionText, revisionNumber } from './http/schemas.ts';
export { scopeFields, staffScope } from './http/scope.ts';
export { createScrapes } from './http/scrapes.ts';
export { limitGuesses, newPassword } from './http/sign-in.ts';
export { documentOptions, hiddenKinds, readUpload, uploadFields } from './http/upload.ts';
export { CHAT_QUERY_HEADER, type LauncherWords, scriptResponse, widgetScript } from './http/widget.ts';

export { mcpRoute } from './mcp/route.ts';

export { complete, completionReply } from './openai/completion.ts';
export { openAiErrors } from './openai/errors.ts';
export { MODEL, modelReply } from './openai/model.ts';
export { completionRequest, questionOf } from './openai/request.ts';
export { streamCompletion } from './openai/stream.ts';

export { type ApiDocument, describeApi, type Operation, type RouteModule } from './openapi/document.ts';
export { COMPONENT_PATH, type Schema } from './openapi/json-schemas.ts';
export type { Content } from './openapi/responses.ts';
