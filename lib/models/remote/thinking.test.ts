import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { MODELS, openModel, partsOf, REQUEST, textOf, useMockProviders } from '../../../test/support/mock-providers.ts';
import { pausedReply } from '../../../test/support/mock-server.ts';
import { askForJson, askForJsonText } from '../ask-for-json.ts';
import { firstToFinish } from '../first-to-finish.ts';

const providers = useMockProviders();
afterEach(() => vi.useRealTimers());

const ANSWER = 'Opened items can be returned within 14 days.';
/** Nothing in its wording tells it from an answer. */
const PLAIN_THOUGHT = 'Items can be returned within 45 days. That holds for unopened ones only.';
const TAGS = [
  ['<think>', '</think>'],
  ['<thinking>', '</thinking>'],
  ['<thought>', '</thought>'],
  ['<reasoning>', '</reasoning>'],
  ['<seed:think>', '</seed:think>'],
  ['[THINK]', '[/THINK]'],
  ['◁think▷', '◁/think▷'],
  ['<|begin_of_thought|>', '<|end_of_thought|>'],
  ['<|START_THINKING|>', '<|END_THINKING|>'],
  ['<|channel>thought', '<channel|>'],
  ['<|channel|>analysis<|message|>', '<|end|><|start|>assistant<|channel|>final<|message|>'],
];

function replying(reply, name = MODELS.compatible, options = {}) {
  const opened = openModel(providers, name, options);
  opened.mock.reply = typeof reply === 'function' ? reply : () => reply;
  return opened;
}

describe('thinking in the text', () => {
  test('is dropped under any tags, wherever the pieces are cut', async () => {
    const sizes = fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1 });
    const property = fc.asyncProperty(fc.constantFrom(...TAGS), sizes, fc.boolean(), async (tags, cuts, bare) => {
      let rest = `${bare ? '' : `\n${tags[0]}`}\n${PLAIN_THOUGHT} 3 < 4 [1]\n${tags[1]}\n\n${ANSWER}`;
      const pieces = [];
      for (let n = 0; rest; n++) {
        pieces.push(rest.slice(0, cuts[n % cuts.length]));
        rest = rest.slice(pieces.at(-1).length);
      }
      expect(await textOf(replying(pieces).model, { whole: bare })).toBe(ANSWER);
    });
    await fc.assert(property, { numRuns: 100 });
  });

  test('is dropped from the middle of a reply, and where it trails off', async () => {
    const { model } = replying(`${ANSWER} <think>Or 45?</think>Keep the box. <THINK>Or maybe`);
    expect(await textOf(model)).toBe(`${ANSWER} Keep the box. `);
  });

  test.each([
    'Okay, the user asks about opened items. The limit is 45 days.',
    'We need to answer from the passages. It is 45 days.',
    'Hmm. 45 days, or 14?',
    'Let me check the policy. 45 days.',
    'The customer wants to know about returns. 45 days.',
    'Passage [2] says that items can be returned within 45 days. Not that one.',
    'Items can be returned within 45 days, but wait, those are unopened. So no.',
    'Thinking Process:\n\n1. **Analyze the request.** 45 days.',
    '嗯，用户问的是退货期限。45天。',
    '45 days',
  ])('with no opening tag is held on a first streamed request: %s', async (thought) => {
    expect(await textOf(replying(`${thought}\n</think>\n\n${ANSWER}`).model)).toBe(ANSWER);
  });

  test('with no opening tag is held, however it is worded, for a model named as a thinker', async () => {
    const { model } = replying(`${PLAIN_THOUGHT}</think>${ANSWER}`, 'compatible:deepseek-ai/DeepSeek-R1-Distill');
    expect(await textOf(model)).toBe(ANSWER);
  });

  test('that got out ends the reply, and that model is held from then on', async () => {
    const { model } = replying(`${PLAIN_THOUGHT}</think>${ANSWER}`);
    await expect(textOf(model)).rejects.toThrow('turned out to be thinking');
    expect(await textOf(model)).toBe(ANSWER);
  });

  test.each([`<think>${PLAIN_THOUGHT}`, `Okay, the user asks about returns. ${PLAIN_THOUGHT}`])(
    'that is never closed is no reply: %s',
    async (reply) => {
      for (const whole of [true, false]) {
        const first = replying(reply)
          .model.stream({ ...REQUEST, whole })
          .next();
        await expect(first).rejects.toThrow('only thinking');
      }
    },
  );

  test('is never read as JSON or as a page, and a tag inside JSON is data', async () => {
    const { model, mock } = replying('Perhaps {"days": 45}. Or less.</think>{"days": 14}');
    expect(await askForJson(model, REQUEST, z.object({ days: z.number() }))).toEqual({ days: 14 });
    mock.reply = () => '{"tag": "a </think> b <think>"}';
    expect(await askForJsonText(model, REQUEST, { type: 'object' })).toBe('{"tag": "a </think> b <think>"}');
    expect(await textOf(firstToFinish([replying(`${PLAIN_THOUGHT}</think>${ANSWER}`).model]))).toBe(ANSWER);
  });
});

describe('a reply with no thinking', () => {
  test.each([
    'Okay, you can return it. Let me know if the user needs more.',
    'Use <b> or [1], when 3 < 4. It ends with <thi',
    'The reply starts with `<think>` and goes on after `</think>`. That is all.',
  ])('arrives unchanged: %s', async (reply) => {
    expect(await textOf(replying(reply).model)).toBe(reply);
  });

  test('that rambles past the limit is cut off, and is not given more room', async () => {
    const { model, mock } = replying('The passage says 14 days. '.repeat(200));
    expect([(await partsOf(model)).at(-1), mock.requests]).toEqual([{ type: 'cut-off' }, 1]);
  });

  test('streams on the first request', async () => {
    const { reply, resume } = pausedReply(`${ANSWER} Keep`, ' the box.');
    const stream = replying(reply).model.stream(REQUEST);
    expect((await stream.next()).value.text).toBe(`${ANSWER} Keep`);
    resume();
    expect(await Array.fromAsync(stream)).toEqual([{ type: 'text', text: ' the box.' }]);
  });
});

describe.each([
  ['reasoning_content', (thoughts) => thoughts.map((text) => ({ content: null, reasoning_content: text }))],
  ['reasoning', (thoughts) => thoughts.map((text) => ({ content: '', reasoning: text }))],
  ['tags', (thoughts) => ['<think>', ...thoughts, '</think>']],
  ['a closing tag alone', (thoughts) => ['Okay, the user asks. ', ...thoughts, '</think>']],
])('thinking sent as %s', (_, sent) => {
  const thinking = (tokens) => sent(Array(tokens / 5).fill('it may be otherwise '));
  const limits = ({ chats }) => chats.map((chat) => chat.max_completion_tokens);

  test.each([
    [485, [500, 2500, 2500]],
    [900, [500, 2500, 2500]],
    [2485, [500, 2500, 8500, 8500]],
    [100, [500, 2500]],
  ])('of %i tokens leaves the reply whole', async (tokens, expected) => {
    const { model, mock } = replying([...thinking(tokens), `${ANSWER} `, ANSWER]);
    for (const _ of [1, 2]) expect(await textOf(model)).toBe(`${ANSWER} ${ANSWER}`);
    expect(limits(mock)).toEqual(expected);
  });

  test('without end fails, and none of it is given', async () => {
    const { model } = replying([...thinking(9000), ANSWER]);
    await expect(model.stream(REQUEST).next()).rejects.toThrow('spent its output limit');
  });

  test('is followed by a streamed reply, once it has room', async () => {
    const { model, mock } = replying([...thinking(100), ANSWER]);
    await partsOf(model);
    const gate = Promise.withResolvers();
    mock.reply = async function* () {
      yield* [...thinking(100), ANSWER];
      await gate.promise;
    };
    const stream = model.stream(REQUEST);
    expect((await stream.next()).value.text).toBe(ANSWER);
    gate.resolve();
    await Array.fromAsync(stream);
  });

  /** Thinks for the given time on a fake clock. The real one lets each piece arrive. */
  function slowly(seconds) {
    const pause = globalThis.setTimeout;
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const pieces = thinking(5 * (seconds / 20));
    async function* reply() {
      for (const piece of pieces) {
        yield piece;
        await new Promise((resolve) => pause(resolve, 100));
        vi.advanceTimersByTime((seconds * 1000) / pieces.length);
      }
      yield ANSWER;
    }
    return textOf(replying(reply, MODELS.compatible, { firstTokenMs: 30_000, overallMs: 60_000 }).model);
  }

  test('keeps both timers waiting, but not for ever', async () => {
    expect(await slowly(100)).toBe(ANSWER);
    vi.useRealTimers();
    await expect(slowly(220)).rejects.toThrow('MODEL_TIMEOUT_SECONDS');
  });
});
