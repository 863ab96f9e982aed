import { setTimeout } from 'node:timers/promises';
import { createParser } from 'eventsource-parser';
import { atMost, type BenchResult, ms, seconds, type Setup, timeOf } from './support/measure.ts';
import { emptyPlace, testHelper } from './support/place.ts';
import { type Server, startServer } from './support/server.ts';

interface Mock {
  url: string;
  reply(request: { messages: { content: string }[] }): AsyncIterable<string>;
  close(): void;
}

const PACE_MS = 100;
/** If some streams never reach the model, the rest go on after this long. */
const GATHER_MS = 300_000;

const sentencesAbout = (locker: number): string[] => [
  `Locker ${locker} is on aisle ${locker + 1000}.`,
  `Locker ${locker} holds ${locker + 2000} parcels.`,
];

/** Empty if the stream failed. */
async function streamed(server: Server, question: string): Promise<string> {
  let [text, isDone] = ['', false];
  const parser = createParser({
    onEvent({ event, data }) {
      if (!event) text += data;
      if (event === 'done') isDone = JSON.parse(data).mode === 'model' && JSON.parse(data).answer === text;
    },
  });
  const response = await server.request(`/api/support/chat/stream?${new URLSearchParams({ question })}`);
  parser.feed(await response.text());
  return isDone ? text : '';
}

export async function run(setup: Setup): Promise<BenchResult> {
  const lockers = Array.from({ length: setup.quick ? 40 : 200 }, (_, index) => 100 + index);
  const { startMockOpenAi, MOCK_KEY } = await testHelper<{ startMockOpenAi(): Promise<Mock>; MOCK_KEY: string }>(
    'mock-openai',
  );
  const mock = await startMockOpenAi();
  setup.defer(mock.close);

  let [writing, mostWriting] = [0, 0];
  const gathered = Promise.withResolvers<void>();
  void setTimeout(GATHER_MS, undefined, { ref: false }).then(gathered.resolve);
  let shed = 'not tried, since the server never filled';
  async function askOneTooMany(): Promise<void> {
    const started = performance.now();
    const { status, headers } = await fetch(`${server.url}/api/support/chat/stream?question=Where+is+locker+100`);
    shed = `${status} with Retry-After ${headers.get('Retry-After')}, in ${ms(performance.now() - started)}`;
  }
  mock.reply = async function* ({ messages }) {
    const prompt = messages.at(-1)!.content;
    const locker = Number(/Where is locker (\d+)/.exec(prompt)![1]);
    const passage = new RegExp(String.raw`\[(\d+)\] .*Locker ${locker}\b`).exec(prompt)?.[1];
    const words = sentencesAbout(locker)
      .map((sentence) => `${sentence} [${passage}]`)
      .join(' ')
      .split(/(?<= )/);
    mostWriting = Math.max(mostWriting, ++writing);
    if (writing === lockers.length) void askOneTooMany().finally(gathered.resolve);
    for (const [index, word] of words.entries()) {
      if (index === words.length - 4) await gathered.promise;
      await setTimeout(PACE_MS);
      yield word;
    }
    writing--;
  };

  const place = await emptyPlace(setup);
  const server = await startServer(setup, place, {
    KNOWLEDGE_BASE_DIR: place.emptyFolder,
    OPENAI_API_KEY: MOCK_KEY,
    OPENAI_BASE_URL: mock.url,
    MAX_OPEN_QUESTIONS: String(lockers.length),
    MODEL_TIMEOUT_SECONDS: String((2 * GATHER_MS) / 1000),
  });
  await server.addText(
    'lockers',
    lockers.map((locker) => `## Locker ${locker}\n\n${sentencesAbout(locker).join(' ')}`).join('\n\n'),
  );

  let texts: string[] = [];
  const time = await timeOf(async () => {
    texts = await Promise.all(lockers.map((locker) => streamed(server, `Where is locker ${locker}?`).catch(() => '')));
  });
  const bad = lockers.filter((locker, index) => texts[index] !== sentencesAbout(locker).join(' ')).length;
  return {
    rows: [
      atMost(
        `${lockers.length} streams at once: failed, or not exactly their own text`,
        bad,
        0,
        `${mostWriting} in mid-answer together; ${seconds(time)} in all`,
      ),
      { work: 'One more, with every place taken', measured: shed },
    ],
    method: `Each stream asks a different question, and a mock model writes each a different answer, a word every ${PACE_MS} ms.
      It holds back the last words until every stream has reached it, so the model's time limit is raised.`,
  };
}
