import { countByLanguage } from '../../../db/queries/documents.ts';
import { getSettings, putSetting } from '../../../db/queries/settings.ts';
import { type Calibration, sum } from '../../common/index.ts';
import { isEnglishTag } from '../../language/index.ts';
import type { RelevanceModels } from '../../models/index.ts';
import type { PlatformContext } from '../../platform/index.ts';
import type { SearchContext } from '../context.ts';

export interface LanguageState {
  /** The main languages of the documents, commonest first. */
  documents: string[];
  /** Whether the multilingual models have been downloaded and are in use. */
  multilingual: boolean;
}

/** `keywords` is for a question that the English models cannot read, on an install that has no others. */
export type Judge = 'english' | 'multilingual' | 'keywords';

const [DOCUMENTS, MULTILINGUAL] = ['documentLanguages', 'usesMultilingualModels'];
/** A stray page in another language is not worth a weaker embedder for all the rest. */
const LEAST_SHARE = 0.1;

export async function languageState({ db }: PlatformContext): Promise<LanguageState> {
  const [documents, multilingual] = await getSettings(db, [DOCUMENTS, MULTILINGUAL]);
  return { documents: (documents as string[] | undefined) ?? [], multilingual: multilingual === true };
}

export const setMultilingual = ({ db }: PlatformContext, isOn: boolean): Promise<void> =>
  putSetting(db, MULTILINGUAL, isOn);

/** Counts the documents' languages afresh, and says whether any is another than English. */
export async function surveyLanguages(app: PlatformContext): Promise<boolean> {
  const counts = await countByLanguage(app.db, app.now());
  const [documents, chunks] = [sum(counts.map((count) => count.documents)), sum(counts.map((count) => count.chunks))];
  const main = counts
    .filter((count) => Math.max(count.documents / documents, count.chunks / chunks) >= LEAST_SHARE)
    .map(({ language }) => language);
  if (main.join() !== (await languageState(app)).documents.join()) await putSetting(app.db, DOCUMENTS, main);
  return !main.every(isEnglishTag);
}

/** The local models that read a question and its passages, with the weights that were fitted for them. */
export async function modelsFor(
  app: SearchContext,
  { judge }: { judge: Judge },
): Promise<{ relevance: RelevanceModels; calibration: Calibration }> {
  return judge === 'multilingual' ? app.multilingual() : app;
}
