import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InferenceSession, Tensor } from 'onnxruntime-node';
import { FootnoteError, messageOf } from '../../common/index.ts';
import { ENCODER_WEIGHTS } from './catalog.ts';
import { loadTokenizer, type TextTokenizer } from './tokenizer.ts';

export interface ModelFiles {
  folder: string;
  tokenizerFolder: string;
  graph?: string;
  threads: number;
}

export interface Session {
  tokenizer: TextTokenizer;
  /** Returns the first output's values and the length of its last axis. */
  run(inputs: Record<string, number[]>): Promise<{ values: Float32Array; width: number }>;
}

export async function openSession({ folder, tokenizerFolder, graph, threads }: ModelFiles): Promise<Session> {
  const options: InferenceSession.SessionOptions = {
    intraOpNumThreads: threads,
    logSeverityLevel: 3,
    extra: {
      session: {
        // Otherwise one model's idle threads spin while the next model wants the cores.
        force_spinning_stop: '1',
        ...(graph && { model_external_initializers_file_folder_path: folder }),
      },
    },
  };
  try {
    const model = await readFile(graph ? join(import.meta.dirname, 'graphs', graph) : join(folder, ENCODER_WEIGHTS));
    const session = await InferenceSession.create(model, options);
    const tensor = (ids: number[]): Tensor =>
      new Tensor('int64', BigInt64Array.from(ids, BigInt), graph ? [ids.length] : [1, ids.length]);
    return {
      tokenizer: loadTokenizer(tokenizerFolder),
      async run(inputs) {
        const feeds = Object.fromEntries(session.inputNames.map((name) => [name, tensor(inputs[name]!)]));
        const output = (await session.run(feeds))[session.outputNames[0]!]!;
        return { values: output.data as Float32Array, width: output.dims.at(-1)! };
      },
    };
  } catch (error) {
    throw new FootnoteError(
      'setup',
      `The model in ${folder} does not load (${messageOf(error)}). Delete that folder and start again to download it afresh.`,
    );
  }
}
