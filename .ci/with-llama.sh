#!/usr/bin/env bash
# Runs a command with TEST_LLAMA_URL naming a real llama.cpp server, which has a small model and a small window.
# The first run needs micromamba and Python 3, and keeps the server and the model in the user's cache folder.
set -euo pipefail

fail() { echo "$1" >&2; exit 1; }
[ $# -gt 0 ] || fail "Usage: $0 COMMAND..."

cache=${XDG_CACHE_HOME:-$HOME/.cache}/footnote-llama
converter=$(dirname "$0")/make-gguf.py
model=$cache/model-$(cksum <"$converter" | cut -d ' ' -f 1).gguf
mkdir -p "$cache"
scratch=$(mktemp -d "$cache/scratch.XXXXXX")
server=
clean_up() {
  if [ -n "$server" ]; then kill "$server" 2>/dev/null && wait "$server" || true; fi
  rm -rf "$scratch"
}
trap clean_up EXIT

if [ ! -e "$cache/server/installed" ]; then
  command -v micromamba >/dev/null || fail 'llama.cpp is installed with micromamba, which is not on the PATH.'
  rm -rf "$cache/server"
  micromamba create --quiet --yes --prefix "$cache/server" --channel conda-forge 'llama.cpp=*=cpu*'
  touch "$cache/server/installed"
fi

if [ ! -e "$model" ]; then
  python3 -m venv "$scratch/python"
  "$scratch/python/bin/pip" install --quiet --disable-pip-version-check gguf==0.19.0 huggingface_hub==2.8.0
  "$scratch/python/bin/python" "$converter" "$scratch/model.gguf"
  mv "$scratch/model.gguf" "$model"
fi

port=$(python3 -c 'import socket; print(socket.create_server(("127.0.0.1", 0)).getsockname()[1])')
# Threads that wait by spinning crawl when the cores are shared, so there is one unless told.
"$cache/server/bin/llama-server" --model "$model" --alias smollm2 --host 127.0.0.1 --port "$port" \
  --ctx-size 2048 --parallel 1 --threads "${LLAMA_THREADS:-1}" --seed 1 >"$scratch/server.log" 2>&1 &
server=$!

deadline=$((SECONDS + 120))
until curl --silent --fail --noproxy '*' --max-time 5 --output /dev/null "http://127.0.0.1:$port/health"; do
  kill -0 "$server" 2>/dev/null && [ "$SECONDS" -lt "$deadline" ] ||
    fail "llama-server did not start: $(tail -n 20 "$scratch/server.log")"
  sleep 0.2
done

TEST_LLAMA_URL=http://127.0.0.1:$port/v1 "$@"
