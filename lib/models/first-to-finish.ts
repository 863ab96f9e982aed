import { isFootnoteError } from '../common/index.ts';
import type { ChatModel } from './types.ts';

/**
 * A chain as one model, for work that nobody reads as it is written. A reply is held until it is
 * whole, so a model that breaks off is replaced and never continued. Undefined for an empty chain.
 */
export function firstToFinish([model, ...others]: ChatModel[]): ChatModel | undefined {
  if (!model) return undefined;
  const next = firstToFinish(others);
  if (!next) return { ...model, stream: (request) => model.stream({ ...request, whole: true }) };
  return {
    name: `${model.name}, ${next.name}`,
    async promptRoom() {
      const rooms = (await Promise.all([model.promptRoom(), next.promptRoom()])).filter((room) => room !== undefined);
      return rooms.length > 0 ? Math.min(...rooms) : undefined;
    },
    async *stream(request) {
      const parts = [];
      try {
        for await (const part of model.stream({ ...request, whole: true })) parts.push(part);
      } catch (error) {
        if (!isFootnoteError(error)) throw error;
        return yield* next.stream(request);
      }
      yield* parts;
    },
  };
}
