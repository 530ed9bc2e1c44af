#!/usr/bin/env bash
# Solves every spec again, stores the curves that changed in results/, and redraws results/figures/.
# Arguments go to cargo: `--profile dev` reuses the build of the tests.
set -euo pipefail
cd "$(dirname "$0")/.."

[ $# -gt 0 ] || set -- --release
cargo run --quiet "$@" -p pep-run -- check --update
mkdir -p results/figures results/long
cargo run --quiet "$@" -p pep-run -- qg-plus/subgradient-decreasing --set n=200 \
    -o results/long/conjecture-a3.json
cargo run --quiet "$@" -p pep-run -- qg-plus/lipschitz-subgradient-last --set n=200 \
    -o results/long/subgradient-last-iterate.json
cargo run --quiet "$@" -p pep --example paper_figures
