/* Documents in, passages out. */

export type { IngestContext, SearchContext } from './context.ts';

export type { CrawlPreview, CrawlReport } from './crawl/report.ts';
export { MAX_SITE_PAGES, pageOfSites, removeSite, requestCrawl, requestPreview } from './crawl/sites.ts';

export { findCuratedAnswer } from './curated/find.ts';

export { extract, MAX_TEXT_LENGTH } from './extract/extract.ts';

export { dateDraft, discardDraft, requireDraft, unschedule } from './ingest/drafts.ts';
export { type Editable, MAX_EDIT_LENGTH, openForEditing, saveEdit, startText, whyNotEditable } from './ingest/edit.ts';
export { diffRevisions, noSuchRevision, publishRevision, type RevisionDiff } from './ingest/history.ts';
export { includeHidden } from './ingest/include-hidden.ts';
export { ingestDocument } from './ingest/ingest.ts';
export { type IngestInput, sourceOfFile } from './ingest/input.ts';
export { inLanes } from './ingest/lanes.ts';
export { changeVisibility, deleteDocument, requireDocument } from './ingest/publish.ts';
export { listSampleDocuments, removeSample } from './ingest/sample.ts';
export { describeSync, syncFolder, type SyncReport } from './ingest/sync-folder.ts';
export { ingestAndSettle, queueUpload, settleNameClash, type UploadReceipt, waitForUpload } from './ingest/upload.ts';

export { SAME_GAP, SAME_QUESTION, sameQuestionScores, WORTH_COMPARING } from './questions/same-question.ts';
export { type EmbeddedWording, wordingKeyOf } from './questions/wording-key.ts';

export { decodeText } from './readers/decode.ts';

export {
  REMEMBERED_TURNS,
  textsOf,
  type Turn,
  turnSchema,
  turnsForPrompt,
  withContext,
} from './search/conversation.ts';
export { parseFilter } from './search/filter.ts';
export { followsUp } from './search/follow-up.ts';
export { languageState, modelsFor } from './search/languages.ts';
export type { Ranked } from './search/rank.ts';
export { changeEmbedderNow, requestEmbedderChange } from './search/reembed.ts';
export { bestNearness, type Retrieval, retrieve } from './search/retrieve.ts';
export { headingName, labelOf, searchTextOf } from './search/search-text.ts';
export { search, type SearchResult } from './search/search.ts';
export { continuesSection, joinChunks, runsOf, withWholeThoughts } from './search/sections.ts';
export { findSimilarDocuments } from './search/similar.ts';
export { findTaughtLink, findTaughtPassage, TAUGHT_COSINE } from './search/taught.ts';
export { rarity } from './search/wanted-terms.ts';
