#!/usr/bin/env bash
# Runs a command with TEST_DATABASE_URL naming a throw-away Postgres that has pgvector. It opens no port.
# TEST_POSTGRES_BIN and TEST_POSTGRES_DATA name its programs and its folder, for tests that stop a Postgres or fill its disk.
# The first run needs micromamba, and keeps the programs in the temporary folder, where Postgres's own user can read them.
set -euo pipefail

fail() { echo "$1" >&2; exit 1; }
[ $# -gt 0 ] || fail "Usage: $0 COMMAND..."

programs=${TMPDIR:-/tmp}/footnote-postgres-$(id -u)
if [ ! -O "$programs/installed" ]; then
  command -v micromamba >/dev/null || fail 'Postgres is installed with micromamba, which is not on the PATH.'
  rm -rf "$programs"
  micromamba create --quiet --yes --prefix "$programs" --channel conda-forge postgresql pgvector
  touch "$programs/installed"
fi

folder=$(mktemp -d)
owner=()
# Postgres refuses to run as root.
if [ "$(id -u)" = 0 ]; then
  chown nobody: "$folder"
  owner=(runuser -u nobody --)
fi
postgres() { (cd "$folder" && "${owner[@]}" "$programs/bin/$1" -D data "${@:2}" >/dev/null); }
trap 'postgres pg_ctl -m immediate stop || true; rm -rf "$folder"' EXIT

postgres initdb --auth=trust --encoding=utf8 --no-sync -U postgres
postgres pg_ctl -w -l log -o "-h '' -k $folder" start || fail "Postgres did not start: $(tail -n 20 "$folder/log")"

TEST_DATABASE_URL="postgres://postgres@localhost/postgres?host=$folder" \
  TEST_POSTGRES_BIN=$programs/bin TEST_POSTGRES_DATA=$folder/data "$@"
