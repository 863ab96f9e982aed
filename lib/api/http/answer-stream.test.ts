import { createParser } from 'eventsource-parser';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatEvent } from './answer-stream.ts';

test('a client that joins the events gets the text exactly, wherever the bytes are cut', () => {
  const text = fc
    .array(fc.constantFrom(' ', '\n', '\n\n', 'data: ', 'event: done', ':', '| a |', '🙂', '退货'), { minLength: 1 })
    .map((parts) => parts.join(''));
  fc.assert(
    fc.property(fc.array(text), fc.integer({ min: 1, max: 9 }), (texts, size) => {
      const received = [];
      const parser = createParser({ onEvent: ({ event, data }) => received.push([event, data]) });
      const bytes = Buffer.from(texts.map((piece) => formatEvent(piece)).join(''));
      const decoder = new TextDecoder();
      for (let at = 0; at < bytes.length; at += size)
        parser.feed(decoder.decode(bytes.subarray(at, at + size), { stream: true }));
      expect(received).toEqual(texts.map((piece) => [undefined, piece]));
    }),
  );
});
