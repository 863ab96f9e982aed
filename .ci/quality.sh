#!/usr/bin/env bash
# Fails when answers get worse. Each bound is a few questions below the figure in docs/quality.md.
set -euo pipefail
export MODEL_THREADS=1
scratch=$1

gate() {
  local set=$1 options=()
  for bound in "${@:3}"; do options+=(--require "$bound"); done
  # A report is printed whole, since two gates may run at once, and without its lines of progress.
  npm run --silent eval -- "$set" "$2" --failures "$scratch/$(basename "$set").jsonl" "${options[@]}" 2>&1 |
    awk -v report="$set" '!/^[A-Z].*: [0-9]+ of [0-9]+$/ { report = report "\n" $0 } END { print report }'
}

gate eval/sets/fernhollow-cycles --max-length=600 \
  'fact found>=0.93' 'right>=0.81' 'wrong<=0.04' 'refused>=0.74' 'shown the fact>=0.98'

shared=../shared/eval
if [ ! -d "$shared" ]; then
  echo 'The gates on real help pages were skipped, because ../shared is absent.'
  exit
fi
on_both=('right article>=0.92' 'refused>=0.88' 'shown the fact>=0.96' 'characters sent<=30000')
gate "$shared/help-plausible" --max-length=800 'right>=0.60' 'wrong<=0.12' "${on_both[@]}" &
first=$!
status=0
# Asking everything again doubles the time, so it is done on one set.
gate "$shared/policies-github" --after-another-subject 'right>=0.53' 'wrong<=0.11' "${on_both[@]}" \
  'lost<=0.04' 'gained<=0.03' || status=1
wait "$first" || status=1
exit "$status"
