import { setTimeout } from 'node:timers/promises';
import { activateEmbeddingModel, dropEmbeddingModel } from '../../../db/queries/embeddings.ts';
import { getSetting, putSetting } from '../../../db/queries/settings.ts';
import { FootnoteError, type JobControl } from '../../common/index.ts';
import { MINILM } from '../../models/index.ts';
import { submitOnce } from '../../platform/index.ts';
import type { SearchContext } from '../context.ts';
import { embedMissingTexts } from './vector-index.ts';
import { DEFAULT_EMBEDDER } from './vector-indexes.ts';

const WANTED = 'wantedEmbeddingModel';
/** For questions that had already chosen the old index. */
const LINGER_MS = 3000;

/** An index on the former default follows the default, unless someone ever chose a model. */
async function wantedEmbedder(app: SearchContext, active: string): Promise<string | undefined> {
  if (app.config.EMBEDDING_MODEL) return app.config.EMBEDDING_MODEL;
  const chosen = await getSetting(app.db, WANTED);
  return active === `local:${MINILM.repository}` && chosen !== active ? DEFAULT_EMBEDDER : undefined;
}

/** Queues a change of embedder if one is due, and returns the job's id. */
export async function requestEmbedderChange(app: SearchContext): Promise<string | undefined> {
  const { model } = await app.vectorIndexes.active();
  const wanted = await wantedEmbedder(app, model.name);
  if (!wanted) return undefined;
  await putSetting(app.db, WANTED, wanted);
  return model.name === wanted ? undefined : submitOnce(app, { kind: 'reembed', subject: wanted, input: {} });
}

/** Builds the new index beside the one that answers, then switches in one transaction. */
export async function reembed(app: SearchContext, name: string, control: JobControl): Promise<{ model: string }> {
  if ((await getSetting(app.db, WANTED)) !== name) {
    throw new FootnoteError('cancelled', 'EMBEDDING_MODEL has been changed again since this job was queued.');
  }
  const [old, index] = [await app.vectorIndexes.active(), await app.vectorIndexes.named(name)];
  // Documents that arrive meanwhile make the switch wait for another round.
  do await embedMissingTexts(app.db, index, control);
  while (!(await activateEmbeddingModel(app.db, index.model.id)));
  if (old.model.id !== index.model.id) {
    await setTimeout(LINGER_MS);
    await dropEmbeddingModel(app.db, old.model.id);
  }
  return { model: name };
}
