import { beforeAll, describe, expect, test } from 'vitest';
import { put, useFootnote } from '../../test/support/app.ts';
import { textOf } from '../../test/support/mock-providers.ts';
import { ask } from '../answer/answer.ts';
import { estimateTokens } from './estimate-tokens.ts';
import { isPromptTooLong } from './prompt-too-long.ts';

// This tests the protocol and the checks. The model is far too small to say anything about quality.
const SERVER = process.env.TEST_LLAMA_URL;
/** As `.ci/with-llama.sh` starts it. */
const WINDOW = 2048;
const REPLY_LIMIT = 500;
const MODEL = 'compatible:smollm2';

const PRODUCTS = 'kettle toaster blender lamp heater radio fan scale iron mixer grill clock drill speaker'.split(' ');
const guideTo = (product, n) => `# The ${product}

## Warranty

The ${product} has a warranty of ${13 + n} months. It covers faults in parts and in workmanship, but not damage from a fall.
Keep the receipt, since a claim needs proof of the day on which the ${product} was bought.

## Delivery

Delivery of the ${product} costs $${41 + n}. It comes in a recycled box, and the courier needs no signature.
A parcel that cannot be left safely is taken to the nearest collection point.

## Care

Unplug the ${product} before you clean it. Wipe the outside with a damp cloth, and let it dry fully before you use it again.
Never put the ${product} in water, and keep it away from solvents and scouring pads.`;
const GUIDES = PRODUCTS.map(guideTo);

/** The number of a list's item is no figure. */
const figuresIn = (text) => text.replace(/^\s*\d{1,2}[.)]\s/gm, '').match(/\d+/g) ?? [];
const name = 'a real llama.cpp server';

if (!SERVER) console.log(`The tests on ${name} were skipped. Run them through .ci/with-llama.sh.`);

// On shared cores, a model that rambles on to its limit takes minutes.
describe.skipIf(!SERVER)(name, { timeout: 420_000 }, () => {
  const context = useFootnote(() => ({
    COMPATIBLE_BASE_URL: SERVER,
    CHAT_MODEL: MODEL,
    MODEL_FIRST_TOKEN_SECONDS: '400',
    MODEL_TIMEOUT_SECONDS: '400',
  }));
  const model = async () => (await context.app.chatModels())[0];

  beforeAll(async () => {
    for (const [n, guide] of GUIDES.entries()) await put(context.app, `${PRODUCTS[n]}.md`, guide);
  });

  test('says what its window is', async () => {
    const room = await (await model()).promptRoom();
    expect(room).toBeGreaterThan(WINDOW / 2);
    expect(room).toBeLessThanOrEqual(WINDOW - REPLY_LIMIT);
  });

  test.each(['How long is the warranty on the kettle?', 'How much does delivery of the lamp cost?'])(
    'is asked "%s" within its window, and no figure is released that the sources lack',
    async (question) => {
      const { answer, record } = await ask(context.app, { question });
      expect(record).toMatchObject({ model: MODEL, modelFailures: [] });
      // An answer may take more than one call.
      const [{ calls, input, output }] = await takeUsage();
      expect(record.tokens).toMatchObject({ input, output });
      expect(Math.min(input, output)).toBeGreaterThan(0);
      expect(input + output).toBeLessThanOrEqual(calls * WINDOW);
      expect(output).toBeLessThanOrEqual(calls * REPLY_LIMIT);
      const cited = answer.citations.flatMap(({ source }) => figuresIn(answer.sources[source].text));
      expect(cited).toEqual(expect.arrayContaining(figuresIn(answer.answer)));
    },
  );

  async function takeUsage() {
    const query = 'delete from model_usage returning calls::int, input_tokens::int input, output_tokens::int output';
    return (await context.app.db.execute(query)).rows;
  }

  test('takes a prompt that fills the room, keeps to the limit, and reports its own count', async () => {
    const instructions = 'Repeat the whole text, word for word.';
    const room = await (await model()).promptRoom();
    let prompt = GUIDES.join('\n\n');
    while (estimateTokens(instructions + prompt) > room) prompt = prompt.slice(0, -20);
    const usages = [];
    const request = { instructions, prompt, maxOutputTokens: 3, onUsage: (usage) => usages.push(usage) };
    const parts = await Array.fromAsync((await model()).stream(request));
    expect([parts.at(-1), usages]).toEqual([{ type: 'cut-off' }, [{ input: expect.any(Number), output: 3 }]]);

    const tokenized = await fetch(new URL('/tokenize', SERVER), {
      method: 'POST',
      body: JSON.stringify({ content: instructions + prompt }),
    });
    const template = usages[0].input - (await tokenized.json()).tokens.length;
    expect(template).toBeGreaterThan(0);
    expect(template).toBeLessThan(30);
  });

  test('refuses all the documents at once as too long', async () => {
    const error = await textOf(await model(), { prompt: GUIDES.join('\n\n') }).catch((error) => error);
    expect(isPromptTooLong(error)).toBe(true);
  });
});
