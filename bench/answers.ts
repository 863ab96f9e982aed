import { ask } from '../lib/answer/answer.ts';
import type { Footnote } from '../lib/runtime/footnote.ts';
import { ingestDocument } from '../lib/knowledge/ingest/ingest.ts';
import { createLocalModels } from '../lib/models/local/local-models.ts';
import type { RelevanceModels } from '../lib/models/types.ts';
import { quantile } from '../lib/common/numbers.ts';
import type { EvalQuestion } from '../lib/quality/evaluation/eval-set.ts';
import { atLeast, atMost, type BenchResult, ms, type Row, type Setup, timeOf } from './support/measure.ts';
import { emptyPlace, openIn } from './support/place.ts';
import { type Server, startServer, timeAnswers } from './support/server.ts';
import { documentsOf, questionsOf } from './support/sets.ts';

type ModelCall = (relevance: RelevanceModels) => Promise<unknown>;

const WARM_UP = 5;

/** The calls to the local models that answering a question makes. */
async function modelCallsOf(app: Footnote, { question, history }: EvalQuestion): Promise<ModelCall[]> {
  const calls: ModelCall[] = [];
  const noted = <Result>(call: (relevance: RelevanceModels) => Promise<Result>): Promise<Result> => {
    calls.push(call);
    return call(app.relevance);
  };
  const relevance: RelevanceModels = {
    rerank: (...given) => noted((models) => models.rerank(...given)),
    align: (...given) => noted((models) => models.align(...given)),
    alignParts: (...given) => noted((models) => models.alignParts(...given)),
    embed: (texts, priority) => noted((models) => models.embed(texts, priority)),
  };
  const { model, embedder } = await app.vectorIndexes.active();
  const embed: RelevanceModels['embed'] = (...given) => noted(() => embedder.embed(...given));
  const active = async () => ({ model, embedder: { ...embedder, embed } });
  await ask(
    { ...app, relevance, vectorIndexes: { ...app.vectorIndexes, active } },
    { question, history, unrecorded: true },
  );
  return calls;
}

/** Queues every document again under a new title, which makes each of its chunks new. Returns the last job. */
async function uploadInBulk(server: Server, documents: { name: string; text: string }[]): Promise<string> {
  let last = '';
  for (const { name, text } of documents) {
    const body = new FormData();
    body.set('file', new File([text.replace(/^# /, '# Revised: ')], `revised-${name}`));
    // Internal, so that the questions are answered from the same passages as before.
    body.set('visibility', 'internal');
    const options = { method: 'POST', body, headers: { Prefer: 'respond-async' } };
    last = (await (await server.request('/api/documents/upload', options)).json()).jobId;
  }
  return last;
}

export async function run(setup: Setup): Promise<BenchResult> {
  const documents = await documentsOf(setup);
  const questions = await questionsOf(setup.sets[0]!, WARM_UP + (setup.quick ? 20 : 80));
  const place = await emptyPlace(setup);
  const app = await openIn(place);
  const calls: ModelCall[][] = [];
  try {
    for (const { name, text } of documents)
      await ingestDocument(app, { source: name, origin: 'text', bytes: Buffer.from(text) });
    for (const question of questions) calls.push(await modelCallsOf(app, question));
  } finally {
    await app.close();
  }

  // New processes, so that no score is remembered. Turn about, so that both meet the same noise.
  const models = createLocalModels({ cacheDir: app.config.MODEL_CACHE_DIR, endpoint: app.config.HF_ENDPOINT });
  setup.defer(models.stop);
  const relevance = await models.relevance();
  const withoutSample = { KNOWLEDGE_BASE_DIR: place.emptyFolder };
  let server = await startServer(setup, place, withoutSample);
  const [idle, bare]: [number[], number[]] = [[], []];
  for (const [index, question] of questions.entries()) {
    idle.push(await timeOf(() => server.ask(question)));
    bare.push(await timeOf(() => Promise.all(calls[index]!.map((call) => call(relevance)))));
  }
  const repeated = await timeAnswers(server, questions);

  await server.stop();
  server = await startServer(setup, place, { ...withoutSample, ANSWER_CACHE_HOURS: '0' });
  const lastJob = await uploadInBulk(server, documents);
  const busy: number[] = [];
  const isUploading = async (): Promise<boolean> =>
    (await (await server.request(`/api/jobs/${lastJob}`)).json()).state !== 'done';
  for (const question of questions) if (await isUploading()) busy.push(await timeOf(() => server.ask(question)));
  const { documents: stored } = await (await server.request('/api/documents?limit=1000')).json();

  const at = (share: number, times: number[]): number => quantile(times.slice(WARM_UP), share);
  const ratio = (row: typeof atMost, work: string, limit: number, a: number, b: number): Row =>
    row(work, a / b, limit, `${ms(a)} and ${ms(b)}`);
  return {
    rows: [
      ratio(atMost, 'Keyless answer over its bare model calls, p50', 1.3, at(0.5, idle), at(0.5, bare)),
      ratio(atMost, 'The same, p95', 1.3, at(0.95, idle), at(0.95, bare)),
      ratio(atLeast, 'First asking over a repeat, p50', 10, at(0.5, idle), at(0.5, repeated)),
      ratio(
        atMost,
        'Chat during a bulk upload over idle, p95',
        2,
        at(0.95, busy),
        at(0.95, idle.slice(0, busy.length)),
      ),
    ],
    method: `${questions.length - WARM_UP} questions with their history go one at a time over HTTP to the production server.
      Each one's model calls are recorded, and made again on freshly loaded models with nothing else.
      Then all the documents are queued again with new titles, and ${busy.length - WARM_UP} of the questions are asked of a
      restarted server, without a pause, while the queue is being worked. ${stored.length - documents.length} uploads finished meanwhile.`,
  };
}
