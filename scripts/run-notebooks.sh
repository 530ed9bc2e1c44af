#!/usr/bin/env bash
# Runs the notebooks headless in the evcxr Jupyter kernel, and fails on the first cell that fails.
# Usage: scripts/run-notebooks.sh [NOTEBOOK]...   (default: the Rust ones in notebooks/)
# Needs `jupyter` with nbconvert, `evcxr_jupyter`, and rustup's `rust-src` component.
# The executed copies go to OUTPUT_DIR (default: target/notebooks), as notebooks and as HTML.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
for tool in jupyter evcxr_jupyter; do
    command -v "$tool" > /dev/null || { echo "$tool is not on the PATH" >&2; exit 2; }
done
[ $# -gt 0 ] || set -- "$root"/notebooks/[1-3]-*.ipynb
output=${OUTPUT_DIR:-$root/target/notebooks}

# One build folder serves all the notebooks, since the first build takes minutes. It lies outside
# the repository, or cargo would take the kernel's crate for a member of the workspace.
export EVCXR_TMPDIR=${EVCXR_TMPDIR:-${XDG_CACHE_HOME:-$HOME/.cache}/pep-notebooks}
mkdir -p "$EVCXR_TMPDIR" "$output"
output=$(cd "$output" && pwd)

# The kernel is registered for this run only, and reads no start-up file of the user's.
JUPYTER_PATH=$(mktemp -d)
trap 'rm -rf "$JUPYTER_PATH"' EXIT
export JUPYTER_PATH EVCXR_CONFIG_DIR=$JUPYTER_PATH
evcxr_jupyter --install > /dev/null
# The kernel's code loads the standard library as a shared object.
LD_LIBRARY_PATH=$(rustc --print target-libdir)${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
export LD_LIBRARY_PATH

for notebook in "$@"; do
    name=$(basename "$notebook" .ipynb)
    jupyter nbconvert --to notebook --execute "$notebook" --output-dir "$output" \
        --ExecutePreprocessor.kernel_name=rust --ExecutePreprocessor.timeout=-1 \
        --ExecutePreprocessor.startup_timeout=600
    # The kernel shows a panic, or an error that `?` passed on, as text and reports success.
    if grep -A6 '"name": "stderr"' "$output/$name.ipynb"; then
        echo "$name: a cell wrote to standard error" >&2
        exit 1
    fi
    jupyter nbconvert --to html "$output/$name.ipynb" --output-dir "$output"
done
