export interface LocalModel {
  repository: string;
  revision: string;
  /** Paths in the repository, with the SHA-256 of those that are pinned. */
  files: Record<string, string | null>;
  /** A file in `graphs/` that runs the repository's safetensors weights. */
  graph?: string;
  /** A model with the same vocabulary, whose tokenizer it shares. */
  tokenizerOf?: LocalModel;
}

const TOKENIZER_FILES = { 'tokenizer.json': null, 'tokenizer_config.json': null };

export const ENCODER_WEIGHTS = 'onnx/model_quantized.onnx';

/** Compares questions with each other, and their words with a passage's. It was the default embedder, and may still be one. */
export const MINILM: LocalModel = {
  repository: 'Xenova/all-MiniLM-L6-v2',
  revision: '751bff37182d3f1213fa05d7196b954e230abad9',
  files: { ...TOKENIZER_FILES, [ENCODER_WEIGHTS]: 'afdb6f1a0e45b715d0bb9b11772f032c399babd23bfc31fed1c170afc848bdb1' },
};

/** The default embedder, and the second measure of how well words match. The two make different mistakes. */
export const MPNET: LocalModel = {
  repository: 'sentence-transformers/all-mpnet-base-v2',
  revision: 'e8c3b32edf5434bc2275fc9bab85f82640a19130',
  files: {
    ...TOKENIZER_FILES,
    'model.safetensors': '78c0197b6159d92658e319bc1d72e4c73a9a03dd03815e70e555c5ef05615658',
  },
  graph: 'all-mpnet-base-v2.onnx',
};

export const RERANKER: LocalModel = {
  repository: 'cross-encoder/ms-marco-MiniLM-L6-v2',
  revision: '233902d25c440f23af6f7d6e94d2946bac0bee0a',
  files: {
    ...TOKENIZER_FILES,
    'model.safetensors': '821d1aa69520101d6e0737f78a042ae25b19e5cb9160701909d10434f4aeb0ae',
  },
  graph: 'ms-marco-minilm-l6.onnx',
};

/** The embedder for documents or customers in other languages than English, and their measure of how well words match. */
export const MULTILINGUAL_EMBEDDER: LocalModel = {
  repository: 'sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2',
  revision: 'e8f8c211226b894fcb81acc59f3b34ba3efd5f42',
  files: {
    ...TOKENIZER_FILES,
    'model.safetensors': 'eaa086f0ffee582aeb45b36e34cdd1fe2d6de2bef61f8a559a1bbc9bd955917b',
  },
  graph: 'multilingual-minilm-l12.onnx',
};

export const MULTILINGUAL_RERANKER: LocalModel = {
  repository: 'cross-encoder/mmarco-mMiniLMv2-L12-H384-v1',
  revision: '1427fd652930e4ba29e8149678df786c240d8825',
  files: { 'model.safetensors': '5daeca2481a76b5976a2bdc32f0a78532b6716da4f8cd3ff59460ef8d2f359b4' },
  graph: 'mmarco-minilm-l12.onnx',
  // A second copy of 250,000 tokens would take 170 MB.
  tokenizerOf: MULTILINGUAL_EMBEDDER,
};

export const READER: LocalModel = {
  repository: 'google/flan-t5-base',
  revision: '7bcac572ce56db69c1ea7c8af255c5d7c9672fc2',
  files: {
    ...TOKENIZER_FILES,
    'model.safetensors': '1dfb70afdcedceb9f9fae2f9b68e004ad934361fb35b9b2bd50b45ea90790fc8',
  },
  graph: 'flan-t5-base.onnx',
};

/** MiniLM was trained on texts of this length, and other embedders take at least as many. */
export const EMBEDDER_MAX_TOKENS = 256;

/** Any mean-pooled sentence embedder published in the transformers.js layout. */
export function localEmbedderModel(repository: string): LocalModel {
  const pinned = [MINILM, MPNET, MULTILINGUAL_EMBEDDER].find((model) => model.repository === repository);
  return pinned ?? { repository, revision: 'main', files: { ...TOKENIZER_FILES, [ENCODER_WEIGHTS]: null } };
}
