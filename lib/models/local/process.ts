import { getPriority, setPriority } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import PQueue from 'p-queue';
import { serve } from '../../common/index.ts';
import type { Alignment, Priority } from '../types.ts';
import {
  alignPart,
  alignText,
  embedText,
  type EncodedPart,
  encodeParts,
  encodeWords,
  replyLikelihood,
  rerankText,
} from './inference.ts';
import { recentResults } from './recent.ts';
import { type ModelFiles, openSession, type Session } from './session.ts';

const sessions = new Map<string, Promise<Session>>();

function sessionOf(model: ModelFiles): Promise<Session> {
  if (!sessions.has(model.folder)) sessions.set(model.folder, openSession(model));
  return sessions.get(model.folder)!;
}

const PRIORITIES: Record<Priority, number> = { question: 1, ingest: 0 };
const queue = new PQueue({ concurrency: 1 });

/** Runs one text at a time, so that a question waits for at most one chunk of an upload. */
function inTurn<Result>(priority: Priority, work: () => Promise<Result>): Promise<Result> {
  // The pause lets a question that has arrived join the queue.
  return queue.add(() => work().finally(() => setImmediate()), { priority: PRIORITIES[priority] });
}

/** A preview asks each question twice of nearly the same passages, and customers repeat each other. */
const REMEMBERED = 10_000;
const scores = recentResults<number>(REMEMBERED);
const alignments = recentResults<Alignment>(REMEMBERED);
/** A passage's vectors do not depend on the question, and most questions are about a few hundred passages. */
const passages = recentResults<EncodedPart[]>(64e6, (parts) => parts.reduce((bytes, { length }) => bytes + length, 1));

/** A question gets most of a core that it shares with an upload, and other programs cannot bring an upload to a stop. */
const BACKGROUND_NICENESS = 7;

const methods = {
  async load(model: ModelFiles) {
    await sessionOf(model);
  },
  async embed({ model, texts, priority }: { model: ModelFiles; texts: string[]; priority: Priority }) {
    const session = await sessionOf(model);
    return Promise.all(texts.map((text) => inTurn(priority, () => embedText(session, text))));
  },
  /** For a process that does nothing else, since it cannot take its priority back. */
  async embedInBackground({ model, text }: { model: ModelFiles; text: string }) {
    const session = await sessionOf(model);
    setPriority(Math.max(getPriority(), BACKGROUND_NICENESS));
    return embedText(session, text);
  },
  async align({ model, words, texts }: { model: ModelFiles; words: string[]; texts: string[] }) {
    const session = await sessionOf(model);
    const question = await inTurn('question', () => encodeWords(session, words.map(session.tokenizer.ids)));
    return Promise.all(
      texts.map((text) =>
        alignments([model.folder, words, text], () => inTurn('question', () => alignText(session, question, text))),
      ),
    );
  },
  async alignParts({ model, words, texts }: { model: ModelFiles; words: string[]; texts: string[][] }) {
    const session = await sessionOf(model);
    const question = await inTurn('question', () => encodeWords(session, words.map(session.tokenizer.ids)));
    return Promise.all(
      texts.map(async (parts) => {
        const encoded = await passages([model.folder, parts], () =>
          inTurn('question', () => encodeParts(session, parts)),
        );
        return encoded.map((part) => alignPart(question, part));
      }),
    );
  },
  async rerank({ model, question, texts }: { model: ModelFiles; question: string; texts: string[] }) {
    const session = await sessionOf(model);
    return Promise.all(
      texts.map((text) =>
        scores([model.folder, question, text], () => inTurn('question', () => rerankText(session, question, text))),
      ),
    );
  },
  async likelihood({ model, prompt, reply }: { model: ModelFiles; prompt: string; reply: string }) {
    const session = await sessionOf(model);
    return inTurn('question', () => replyLikelihood(session, prompt, reply));
  },
};

export type ModelMethods = typeof methods;

serve(methods);
