import { buildIfStale } from '../../cli/build.ts';
import { showProgress } from '../../cli/progress.ts';
import type { Answer } from '../../lib/answer/answer.ts';
import type { EvalQuestion } from '../../lib/quality/evaluation/eval-set.ts';
import { type Setup, timeOf } from './measure.ts';
import { type Place, type Settings, testHelper } from './place.ts';

export interface Server {
  url: string;
  pid: number;
  stop(): Promise<unknown>;
  /** With the admin token. Throws unless the status is 2xx. */
  request(path: string, options?: RequestInit): Promise<Response>;
  ask(question: Pick<EvalQuestion, 'question' | 'history'>): Promise<Answer>;
  addText(docId: string, text: string): Promise<unknown>;
}

type Launch = (
  place: Place,
  settings: Settings,
  command: string,
  entry: string,
) => { pid: number; ready(): Promise<string>; stop(): Promise<unknown> };

const ADMIN_TOKEN = 'bench-admin-token';

/** The production server in a process of its own, with its worker, as `npm start` runs it. */
export async function startServer({ defer }: Setup, place: Place, settings: Settings = {}): Promise<Server> {
  await buildIfStale(showProgress());
  const { launch } = await testHelper<{ launch: Launch }>('server');
  const { pid, ready, stop } = launch(place, { ADMIN_TOKEN, ...settings }, 'start', 'launch.mjs');
  defer(stop);
  const url = await ready();
  const request: Server['request'] = async (path, options = {}) => {
    const headers = { Authorization: `Bearer ${ADMIN_TOKEN}`, ...options.headers };
    const response = await fetch(url + path, { ...options, headers });
    if (!response.ok) throw new Error(`${path} gave ${response.status}: ${await response.text()}`);
    return response;
  };
  const post = (path: string, body: object): Promise<Response> =>
    request(path, { method: 'POST', body: JSON.stringify(body), headers: { 'Content-Type': 'application/json' } });
  return {
    url,
    pid,
    stop,
    request,
    ask: async ({ question, history }) => (await post('/api/support/chat', { question, history })).json(),
    addText: async (docId, text) => (await post('/api/semantic-search/ingest', { docId, text })).text(),
  };
}

export async function timeAnswers(server: Server, questions: EvalQuestion[]): Promise<number[]> {
  const times: number[] = [];
  for (const question of questions) times.push(await timeOf(() => server.ask(question)));
  return times;
}
