import { MOCK_KEY, pausedReply, startMockOpenAi } from '../support/mock-openai.ts';
import { inTime } from './client.ts';

export const QUESTION = 'How long is the return window for defective electronics?';
const FIRST = 'Defective electronics can be returned within 60 days of delivery. [1] They can also ';
const REST = 'be exchanged within 60 days of delivery. [1]';

/** A provider that writes and embeds, and can hold either back, so that a fault lands in the middle of the work. */
export async function startProvider({ defer }) {
  const mock = await startMockOpenAi();
  defer(mock.close);
  return {
    mock,
    settings: { OPENAI_API_KEY: MOCK_KEY, OPENAI_BASE_URL: mock.url, EMBEDDING_MODEL: 'openai:small' },
    /** Streams whose first sentence has arrived, while the provider holds back their second. */
    async holdStreams(client, count = 1) {
      const [{ reply }, paused] = [mock, pausedReply(FIRST, REST)];
      mock.reply = paused.reply;
      const start = async (_, n) => {
        // Worded apart, so that none is a reused answer.
        const stream = await client.stream(`${QUESTION} My order is number ${mock.requests}${n}.`);
        return { ...stream, first: await stream.readUntil(/60 days of delivery/) };
      };
      const streams = await Promise.all(Array.from({ length: count }, start));
      mock.reply = reply;
      return { streams, resume: paused.resume };
    },
    /** Holds up the embedding of texts that hold `word`. `reached(n)` waits for that many calls. */
    holdEmbedding(word) {
      const [{ embed }, gate, arrivals] = [mock, Promise.withResolvers(), []];
      const arrival = (n) => (arrivals[n] ??= Promise.withResolvers());
      let calls = 0;
      mock.embed = async (texts) => {
        if (texts.some((text) => text.includes(word))) await Promise.all([arrival(++calls).resolve(), gate.promise]);
        return embed(texts);
      };
      return { reached: (n = 1) => inTime(`embedding ${word}`, arrival(n).promise), resume: gate.resolve };
    },
  };
}
