import { getFirstRunFacts } from '../../../db/queries/first-run.ts';
import { listInvitations, listMembers } from '../../../db/queries/members.ts';
import { getSetting, putSetting } from '../../../db/queries/settings.ts';
import { listSampleDocuments } from '../../knowledge/index.ts';
import { defaultConfig, loadSettings, type PlatformContext } from '../../platform/index.ts';

export const FIRST_STEPS = ['addDocuments', 'removeSample', 'setName', 'tryQuestion', 'inviteTeam'] as const;

export type Checklist = Record<(typeof FIRST_STEPS)[number], boolean>;

const TRIED_KEY = 'triedQuestion';

/** The playground stores no conversation, so this is its only trace. */
export async function noteQuestionTried(app: PlatformContext): Promise<void> {
  await putSetting(app.db, TRIED_KEY, true);
}

/** Which steps from the sample to the company's own are done. Null once all are. */
export async function firstRunChecklist(app: PlatformContext): Promise<Checklist | null> {
  const sampleIds = (await listSampleDocuments(app)).map(({ id }) => id);
  const { hasOwnDocument, hasBeenAsked } = await getFirstRunFacts(app.db, sampleIds, app.now());
  const { companyName, fallbackMessage } = await loadSettings(app);
  const shipped = defaultConfig();
  const people = [...(await listMembers(app.db)), ...(await listInvitations(app.db, app.now()))];
  const checklist = {
    addDocuments: hasOwnDocument,
    removeSample: sampleIds.length === 0,
    setName: companyName !== shipped.COMPANY_NAME && fallbackMessage !== shipped.FALLBACK_MESSAGE,
    tryQuestion: hasBeenAsked || Boolean(await getSetting(app.db, TRIED_KEY)),
    inviteTeam: new Set(people.map(({ email }) => email)).size > 1,
  };
  return Object.values(checklist).every(Boolean) ? null : checklist;
}
