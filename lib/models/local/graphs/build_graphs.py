"""Builds the ONNX graphs that run the embedders, the rerankers and the reader on their authors' own weights.

Each weight is external data at its offset in `model.safetensors`, so a graph is small enough
to commit and users need no Python. Run it again only when a pinned revision in
`../catalog.ts` changes:

    pip install onnx numpy
    python build_graphs.py embedder PATH/TO/model.safetensors all-mpnet-base-v2.onnx
    python build_graphs.py reranker PATH/TO/model.safetensors ms-marco-minilm-l6.onnx
    python build_graphs.py reader PATH/TO/model.safetensors flan-t5-base.onnx
    python build_graphs.py multilingual_embedder PATH/TO/model.safetensors multilingual-minilm-l12.onnx
    python build_graphs.py multilingual_reranker PATH/TO/model.safetensors mmarco-minilm-l12.onnx
"""

import json
import math
import struct
import sys

import numpy as np
import onnx
from onnx import TensorProto, helper, numpy_helper

MICROSOFT = "com.microsoft"
MAX_TOKENS = 512


class Graph:
    """One sequence at a time: tensors are [tokens, width], with no batch and no padding."""

    def __init__(self, safetensors_path):
        with open(safetensors_path, "rb") as file:
            (header_size,) = struct.unpack("<Q", file.read(8))
            self.header = json.loads(file.read(header_size))
        self.data_start = 8 + header_size
        self.nodes = []
        self.initializers = {}

    def op(self, kind, *inputs, domain="", output=None, **attributes):
        name = output or f"t{len(self.nodes)}"
        self.nodes.append(helper.make_node(kind, inputs, [name], domain=domain, **attributes))
        return name

    def constant(self, value, dtype=np.int64):
        array = np.array(value, dtype=dtype)
        name = f"c{len(self.initializers)}" if array.size > 8 else f"{array.dtype}{array.tolist()}"
        self.initializers[name] = numpy_helper.from_array(array, name)
        return name

    def weight(self, name):
        start, end = self.header[name]["data_offsets"]
        tensor = TensorProto(name=name, data_type=TensorProto.FLOAT, dims=self.header[name]["shape"])
        tensor.data_location = TensorProto.EXTERNAL
        place = {"location": "model.safetensors", "offset": self.data_start + start, "length": end - start}
        for key, value in place.items():
            tensor.external_data.add(key=key, value=str(value))
        self.initializers[name] = tensor
        return name

    def length_range(self, ids):
        length = self.op("Squeeze", self.op("Shape", ids))
        return self.op("Range", self.constant(0), length, self.constant(1))

    def heads(self, x, count, order):
        return self.op("Transpose", self.op("Reshape", x, self.constant([0, count, -1])), perm=order)

    def attend(self, query, key, value, count, adjust):
        scores = self.op("MatMul", self.heads(query, count, [1, 0, 2]), self.heads(key, count, [1, 2, 0]))
        weights = self.op("Softmax", adjust(scores), axis=-1)
        mixed = self.op("MatMul", weights, self.heads(value, count, [1, 0, 2]))
        return self.op("Reshape", self.op("Transpose", mixed, perm=[1, 0, 2]), self.constant([0, -1]))

    def int8_dense(self, x, name, by_token=False):
        # The runtime folds these steps into int8 weights as it loads, with no copy at full precision.
        # Seven bits keep processors without VNNI from saturating.
        weight, rows = self.weight(f"{name}.weight"), self.constant([1])
        highest, lowest = (self.op(kind, weight, rows, keepdims=0) for kind in ("ReduceMax", "ReduceMin"))
        scale = self.op("Div", self.op("Max", highest, self.op("Neg", lowest)), self.constant(63, np.float32))
        zeros = self.op("Cast", self.op("Sub", scale, scale), to=TensorProto.INT8)
        rounded = self.op("Transpose", self.op("QuantizeLinear", weight, scale, zeros, axis=0))
        if not by_token:
            return self.op("DynamicQuantizeMatMul", x, rounded, scale, "", self.weight(f"{name}.bias"), domain=MICROSOFT)
        largest = self.op("ReduceMax", self.op("Abs", x), rows)
        product = self.op("DynamicQuantizeMatMul", self.op("Div", x, largest), rounded, scale, domain=MICROSOFT)
        return self.op("Add", self.op("Mul", product, largest), self.weight(f"{name}.bias"))

    def distances(self, ids):
        positions = self.length_range(ids)
        return self.op("Sub", positions, self.op("Unsqueeze", positions, self.constant([1])))

    def distance_bias(self, distances, table, both_ways):
        buckets = [distance_bucket(d, both_ways) for d in range(-MAX_TOKENS, MAX_TOKENS)]
        bucket = self.op("Gather", self.constant(buckets, np.int32), self.op("Add", distances, self.constant(MAX_TOKENS)))
        return self.op("Transpose", self.op("Gather", self.weight(table), bucket), perm=[2, 0, 1])

    def save(self, path, inputs, output):
        graph = helper.make_graph(
            self.nodes,
            "footnote",
            [helper.make_tensor_value_info(name, TensorProto.INT64, [f"{name}_length"]) for name in inputs],
            [helper.make_tensor_value_info(output, TensorProto.FLOAT, None)],
            list(self.initializers.values()),
        )
        opsets = [helper.make_opsetid("", 18), helper.make_opsetid(MICROSOFT, 1)]
        with open(path, "wb") as file:
            file.write(helper.make_model(graph, opset_imports=opsets, ir_version=9).SerializeToString())


def build_embedder(g, path):
    def dense(x, name):
        # With one scale for all tokens, a few huge values leave the rest no precision, and the vectors
        # keep a cosine of only 0.91 to the exact ones, not 0.995.
        return g.int8_dense(x, name, by_token=True)

    def norm(x, name):
        return g.op("LayerNormalization", x, g.weight(f"{name}.weight"), g.weight(f"{name}.bias"), epsilon=1e-5)

    # MPNet counts positions from after its padding index.
    positions = g.op("Add", g.length_range("input_ids"), g.constant(2))
    words = g.op("Gather", g.weight("embeddings.word_embeddings.weight"), "input_ids")
    places = g.op("Gather", g.weight("embeddings.position_embeddings.weight"), positions)
    x = norm(g.op("Add", words, places), "embeddings.LayerNorm")
    bias = g.distance_bias(g.distances("input_ids"), "encoder.relative_attention_bias.weight", True)
    for index in range(12):
        layer = f"encoder.layer.{index}"
        query, key, value = (dense(x, f"{layer}.attention.attn.{part}") for part in "qkv")
        query = g.op("Mul", query, g.constant(64**-0.5, np.float32))
        attended = g.attend(query, key, value, 12, lambda scores: g.op("Add", scores, bias))
        x = norm(g.op("Add", x, dense(attended, f"{layer}.attention.attn.o")), f"{layer}.attention.LayerNorm")
        wide = g.op("Gelu", dense(x, f"{layer}.intermediate.dense"), domain=MICROSOFT)
        x = norm(g.op("Add", x, dense(wide, f"{layer}.output.dense")), f"{layer}.output.LayerNorm")
    g.op("Identity", x, output="token_vectors")
    g.save(path, ["input_ids"], "token_vectors")


def bert(g, prefix, layers, types, first_position=0, epsilon=1e-12, by_token=False, only_first=False):
    """The token vectors of a BERT or RoBERTa of width 384. With `only_first`, the last layer computes no other."""

    def dense(x, name):
        return g.int8_dense(x, name, by_token)

    def norm(x, name):
        return g.op("LayerNormalization", x, g.weight(f"{name}.weight"), g.weight(f"{name}.bias"), epsilon=epsilon)

    def embedded(kind, ids):
        return g.op("Gather", g.weight(f"{prefix}embeddings.{kind}_embeddings.weight"), ids)

    x = g.op("Add", embedded("word", "input_ids"), embedded("token_type", types))
    positions = g.length_range("input_ids")
    if first_position:
        positions = g.op("Add", positions, g.constant(first_position))
    x = norm(g.op("Add", x, embedded("position", positions)), f"{prefix}embeddings.LayerNorm")
    for index in range(layers):
        layer = f"{prefix}encoder.layer.{index}"
        key, value = (dense(x, f"{layer}.attention.self.{part}") for part in ("key", "value"))
        x = g.op("Gather", x, g.constant([0])) if only_first and index == layers - 1 else x
        query = g.op("Mul", dense(x, f"{layer}.attention.self.query"), g.constant(32**-0.5, np.float32))
        attended = dense(g.attend(query, key, value, 12, lambda scores: scores), f"{layer}.attention.output.dense")
        x = norm(g.op("Add", x, attended), f"{layer}.attention.output.LayerNorm")
        wide = g.op("Gelu", dense(x, f"{layer}.intermediate.dense"), domain=MICROSOFT)
        x = norm(g.op("Add", x, dense(wide, f"{layer}.output.dense")), f"{layer}.output.LayerNorm")
    return x


def classify(g, x, hidden, last):
    def exact_dense(x, name):
        return g.op("Gemm", x, g.weight(f"{name}.weight"), g.weight(f"{name}.bias"), transB=1)

    g.op("Identity", exact_dense(g.op("Tanh", exact_dense(x, hidden)), last), output="score")


def build_reranker(g, path):
    classify(g, bert(g, "bert.", 6, "token_type_ids", only_first=True), "bert.pooler.dense", "classifier")
    g.save(path, ["input_ids", "token_type_ids"], "score")


def build_multilingual_embedder(g, path):
    g.op("Identity", bert(g, "", 12, g.constant([0]), by_token=True), output="token_vectors")
    g.save(path, ["input_ids"], "token_vectors")


def build_multilingual_reranker(g, path):
    x = bert(g, "roberta.", 12, g.constant([0]), first_position=2, epsilon=1e-5, by_token=True, only_first=True)
    classify(g, x, "classifier.dense", "classifier.out_proj")
    g.save(path, ["input_ids"], "score")


def distance_bucket(distance, both_ways):
    """T5's and MPNet's relative position bucket: exact when near, logarithmic up to 128 tokens away."""
    count = 16 if both_ways else 32
    offset = count if both_ways and distance > 0 else 0
    distance = abs(distance) if both_ways else max(-distance, 0)
    exact = count // 2
    if distance < exact:
        return offset + distance
    return offset + min(count - 1, exact + int(math.log(distance / exact) / math.log(128 / exact) * exact))


def build_reader(g, path):
    def dense(x, name):
        # Full precision: int8 either loses this model's judgement or saves no time.
        return g.op("Gemm", x, g.weight(f"{name}.weight"), transB=1)

    def norm(x, name):
        return g.op("SimplifiedLayerNormalization", x, g.weight(f"{name}.weight"), epsilon=1e-6, axis=-1)

    def position_bias(ids, stack):
        distance = g.distances(ids)
        table = f"{stack}.block.0.layer.0.SelfAttention.relative_attention_bias.weight"
        bias = g.distance_bias(distance, table, stack == "encoder")
        if stack == "encoder":
            return bias
        return g.op("Where", g.op("Greater", distance, g.constant(0)), g.constant(-1e9, np.float32), bias)

    def attention(x, layer, kind, memory=None, bias=None):
        normed = norm(x, f"{layer}.layer_norm")
        key, value = (dense(memory or normed, f"{layer}.{kind}.{part}") for part in "kv")
        adjust = (lambda scores: g.op("Add", scores, bias)) if bias else (lambda scores: scores)
        mixed = g.attend(dense(normed, f"{layer}.{kind}.q"), key, value, 12, adjust)
        return g.op("Add", x, dense(mixed, f"{layer}.{kind}.o"))

    def feed_forward(x, layer):
        normed = norm(x, f"{layer}.layer_norm")
        gate = g.op("FastGelu", dense(normed, f"{layer}.DenseReluDense.wi_0"), domain=MICROSOFT)
        gated = g.op("Mul", gate, dense(normed, f"{layer}.DenseReluDense.wi_1"))
        return g.op("Add", x, dense(gated, f"{layer}.DenseReluDense.wo"))

    def run_stack(stack, ids, memory=None):
        x, bias = g.op("Gather", g.weight("shared.weight"), ids), position_bias(ids, stack)
        for index in range(12):
            layer = f"{stack}.block.{index}.layer"
            x = attention(x, f"{layer}.0", "SelfAttention", bias=bias)
            if memory:
                x = attention(x, f"{layer}.1", "EncDecAttention", memory=memory)
            x = feed_forward(x, f"{layer}.{2 if memory else 1}")
        return norm(x, f"{stack}.final_layer_norm")

    decoded = run_stack("decoder", "decoder_input_ids", run_stack("encoder", "input_ids"))
    g.op("LogSoftmax", dense(decoded, "lm_head"), axis=-1, output="log_probabilities")
    g.save(path, ["input_ids", "decoder_input_ids"], "log_probabilities")


if __name__ == "__main__":
    kind, weights, target = sys.argv[1:]
    globals()[f"build_{kind}"](Graph(weights), target)
    print(f"Wrote {target} with {len(onnx.load(target, load_external_data=False).graph.node)} nodes.")
