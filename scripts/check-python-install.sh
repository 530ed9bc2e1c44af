#!/usr/bin/env bash
# Installs the Python package of the last commit as users do, each time in a fresh virtual environment
# outside the checkout, and runs the main job there.
# Usage: scripts/check-python-install.sh [wheel|archive|git]...   (default: all three)
# All builds share CARGO_TARGET_DIR (default: target/install), so that dependencies compile once.
set -euo pipefail

root=$(git -C "$(dirname "$0")" rev-parse --show-toplevel)
commit=$(git -C "$root" rev-parse HEAD)
mkdir -p "${CARGO_TARGET_DIR:=$root/target/install}"
CARGO_TARGET_DIR=$(cd "$CARGO_TARGET_DIR" && pwd)
export CARGO_TARGET_DIR PIP_DISABLE_PIP_VERSION_CHECK=1
unset PYTHONPATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

git clone --quiet "$root" source
git -C source checkout --quiet --detach "$commit"
python3 -m venv tools
tools/bin/pip install --quiet --constraint source/.ci/requirements.txt maturin

cat > main_job.py <<'PYTHON'
import subprocess, sys
from fractions import Fraction
from pathlib import Path

import pep_run

source, package = Path(sys.argv[1]), Path(pep_run.__file__).parent
assert package.is_relative_to(sys.prefix), package
for file in (source / "python/pep_run").rglob("*.py*"):
    assert (package / file.relative_to(source / "python/pep_run")).is_file(), file
assert (package / "py.typed").is_file()

curve = pep_run.solve("qg-plus/heavy-ball", n=range(1, 21))
assert [point.claims[0].verdict for point in curve] == ["tight"] * 20, curve
proof = pep_run.prove("qg-plus/heavy-ball", n=5)
assert pep_run.verify(proof.to_json()).bound == Fraction(1, 12)
print(pep_run.prove("qg-plus/heavy-ball", all="n").statement.splitlines()[-1])

listed = subprocess.check_output([Path(sys.prefix, "bin/pep-run"), "list", "specs"], text=True)
specs = list((source / "pep-specs").rglob("*.pep"))
for spec in specs:
    assert spec.relative_to(source / "pep-specs").with_suffix("").as_posix() in listed, spec
print(f"{len(specs)} specs are built in")
PYTHON

[ $# -gt 0 ] || set -- wheel archive git
for way in "$@"; do
    printf '\n== pip install of the %s\n' "$way" >&2
    # Cargo goes by dates, and would take an earlier build for that of an archive's old files.
    rm -rf "$CARGO_TARGET_DIR"/release/.fingerprint/pep-*
    case $way in
        wheel)
            (cd source && ../tools/bin/maturin build --release --locked --out ../dist)
            wanted=$(echo dist/*-abi3-*.whl) ;;
        archive)
            (cd source && ../tools/bin/maturin sdist --out ../dist)
            wanted=$(echo dist/*.tar.gz) ;;
        git) wanted=git+file://$root@$commit ;;
        *) echo "$way: write wheel, archive or git" >&2; exit 2 ;;
    esac
    [ "$way" = git ] || ls -lh "$wanted"
    python3 -m venv "$way"
    "$way/bin/pip" install --no-cache-dir "$wanted"
    (cd "$(mktemp -d "$work/empty.XXXXXX")" && "$work/$way/bin/python" ../main_job.py ../source)
done
printf '\n== the main job runs after each install\n' >&2
