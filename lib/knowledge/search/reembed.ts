import { setTimeout } from 'node:timers/promises';
import { activateEmbeddingModel, dropEmbeddingModel } from '../../../db/queries/embeddings.ts';
import { getSetting, putSetting } from '../../../db/queries/settings.ts';
import { FootnoteError, type JobControl } from '../../common/index.ts';
import { isEnglishTag } from '../../language/index.ts';
import { MINILM, MULTILINGUAL_EMBEDDER } from '../../models/index.ts';
import { loadSettings, submitIfDue, submitOnce } from '../../platform/index.ts';
import type { IndexContext } from '../context.ts';
import { languageState, setMultilingual, surveyLanguages } from './languages.ts';
import { embedMissingTexts } from './vector-index.ts';
import { DEFAULT_EMBEDDER } from './vector-indexes.ts';

const [WANTED, CHOSEN] = ['wantedEmbeddingModel', 'chosenEmbeddingModel'];
const FORMER_DEFAULT = `local:${MINILM.repository}`;
const FOR_OTHER_LANGUAGES = `local:${MULTILINGUAL_EMBEDDER.repository}`;
/** For questions that had already chosen the old index. */
const LINGER_MS = 3000;

async function needsMultilingual(app: IndexContext): Promise<boolean> {
  return (await surveyLanguages(app)) || !(await loadSettings(app)).languages.every(isEnglishTag);
}

/** An index on one of our own defaults follows the languages. A model that someone chose is kept. */
async function wantedEmbedder(app: IndexContext, active: string, multilingual: boolean): Promise<string> {
  const { EMBEDDING_MODEL } = app.config;
  if (EMBEDDING_MODEL) {
    await putSetting(app.db, CHOSEN, EMBEDDING_MODEL);
    return EMBEDDING_MODEL;
  }
  const wasChosen = (await getSetting(app.db, active === FORMER_DEFAULT ? WANTED : CHOSEN)) === active;
  if (wasChosen || ![FORMER_DEFAULT, DEFAULT_EMBEDDER, FOR_OTHER_LANGUAGES].includes(active)) return active;
  return multilingual ? FOR_OTHER_LANGUAGES : DEFAULT_EMBEDDER;
}

/** The embedder that a job should change to, or fetch the multilingual models beside. Undefined when all is as it should be. */
async function dueChange(app: IndexContext): Promise<string | undefined> {
  const { model } = await app.vectorIndexes.active();
  const [isNeeded, { multilingual }] = [await needsMultilingual(app), await languageState(app)];
  if (multilingual && !isNeeded) await setMultilingual(app, false);
  const wanted = await wantedEmbedder(app, model.name, isNeeded);
  await putSetting(app.db, WANTED, wanted);
  return wanted !== model.name || (isNeeded && !multilingual) ? wanted : undefined;
}

/** At a start, or when staff list a language. Queues a change of models if one is due, and returns the job's id. */
export async function requestEmbedderChange(app: IndexContext): Promise<string | undefined> {
  const subject = await dueChange(app);
  return subject && submitOnce(app, { kind: 'reembed', subject, input: {} });
}

/** The same as documents come and go. It returns the id only of a job that it has queued itself. */
export async function followLanguages(app: IndexContext): Promise<string | undefined> {
  const { multilingual } = await languageState(app);
  // Otherwise a worker with other settings than the web process would undo its choice.
  if ((await needsMultilingual(app)) === multilingual) return undefined;
  const subject = await dueChange(app);
  return subject && submitIfDue(app, { kind: 'reembed', subject, input: {} });
}

/** For a command that has no worker. */
export async function changeEmbedderNow(app: IndexContext, control: JobControl = {}): Promise<void> {
  const name = await dueChange(app);
  if (name) await reembed(app, name, control);
}

/** Builds the new index beside the one that answers, then switches in one transaction. */
export async function reembed(app: IndexContext, name: string, control: JobControl): Promise<{ model: string }> {
  if ((await getSetting(app.db, WANTED)) !== name) {
    throw new FootnoteError('cancelled', 'The embedder or the languages have changed again since this job was queued.');
  }
  const isMultilingual = await needsMultilingual(app);
  const megabytes = (bytes = 0): number => Math.round(bytes / 1e6);
  if (isMultilingual)
    await app.multilingual(({ done, total }) => control.onProgress?.(megabytes(done), megabytes(total)));
  const [old, index] = [await app.vectorIndexes.active(), await app.vectorIndexes.named(name)];
  // Documents that arrive meanwhile make the switch wait for another round.
  do await embedMissingTexts(app.db, index, control);
  while (!(await activateEmbeddingModel(app.db, index.model.id)));
  await setMultilingual(app, isMultilingual);
  if (old.model.id !== index.model.id) {
    await setTimeout(LINGER_MS);
    await dropEmbeddingModel(app.db, old.model.id);
  }
  return { model: name };
}
