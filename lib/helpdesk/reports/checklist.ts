import { getFirstRunFacts } from '../../../db/queries/first-run.ts';
import { listInvitations, listMembers } from '../../../db/queries/members.ts';
import { getSetting, putSetting } from '../../../db/queries/settings.ts';
import { listSampleDocuments } from '../../knowledge/index.ts';
import type { ModelsContext } from '../../models/index.ts';
import { defaultConfig, OPTIONAL_STEPS, type PlatformContext, showSettings } from '../../platform/index.ts';

export const FIRST_STEPS = ['addDocuments', 'removeSample', 'setName', 'tryQuestion', ...OPTIONAL_STEPS] as const;

export type Checklist = Record<(typeof FIRST_STEPS)[number], boolean>;

const TRIED_KEY = 'triedQuestion';

/** The playground stores no conversation, so this is its only trace. */
export async function noteQuestionTried(app: PlatformContext): Promise<void> {
  await putSetting(app.db, TRIED_KEY, true);
}

/** Which steps from the sample to the company's own are done. Null once all are done or skipped. */
export async function firstRunChecklist(app: ModelsContext): Promise<Checklist | null> {
  const sampleIds = (await listSampleDocuments(app)).map(({ id }) => id);
  const { hasOwnDocument, hasBeenAsked } = await getFirstRunFacts(app.db, sampleIds, app.now());
  const { companyName, fallbackMessage, mailServer, ticketEmail, widgetOrigins, skippedSteps } =
    await showSettings(app);
  const shipped = defaultConfig();
  const people = [...(await listMembers(app.db)), ...(await listInvitations(app.db, app.now()))];
  const checklist = {
    addDocuments: hasOwnDocument,
    removeSample: sampleIds.length === 0,
    setName: companyName !== shipped.COMPANY_NAME && fallbackMessage !== shipped.FALLBACK_MESSAGE,
    tryQuestion: hasBeenAsked || Boolean(await getSetting(app.db, TRIED_KEY)),
    connectModel: (await app.chatModels()).length > 0,
    setUpMail: Boolean(mailServer && ticketEmail),
    addWidget: widgetOrigins.length > 0,
    inviteTeam: new Set(people.map(({ email }) => email)).size > 1,
  };
  const skipped = new Set<string>(skippedSteps);
  return FIRST_STEPS.every((step) => checklist[step] || skipped.has(step)) ? null : checklist;
}
