#!/usr/bin/env bash
# Installs the last commit as users do, from a git URL and from the packaged crates. Each `pep-run`
# must solve a built-in spec in an empty folder, and pep-compat must pass on `pep` both ways.
# All builds share CARGO_TARGET_DIR (default: target/install), so that dependencies compile once.
set -euo pipefail

root=$(git -C "$(dirname "$0")" rev-parse --show-toplevel)
commit=$(git -C "$root" rev-parse HEAD)
mkdir -p "${CARGO_TARGET_DIR:=$root/target/install}"
CARGO_TARGET_DIR=$(cd "$CARGO_TARGET_DIR" && pwd)
export CARGO_TARGET_DIR
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

step() { printf '\n== %s\n' "$*" >&2; }
fail() { echo "FAILED: $*" >&2; exit 1; }

# Only the repository's own builds read its profiles, and another profile would compile faer again.
git clone --quiet "$root" source
git -C source checkout --quiet --detach "$commit"
awk '/^\[/ { keep = /^\[profile\.release/ } keep' source/Cargo.toml > profile.toml

check_binary() {
    local run=$work/$1/bin/pep-run folder shipped built_in
    folder=$(mktemp -d "$work/empty.XXXXXX")
    (cd "$folder" && "$run" qg-plus/heavy-ball --sweep n=1:5 --format csv) | tee "$folder.csv"
    [ "$(grep -c 'solved.*tight' "$folder.csv")" -eq 5 ] || fail "$1: heavy ball is not tight"
    (cd "$folder" && "$run" list specs) > "$folder.list"
    shipped=$(cd source/pep-specs && find . -name '*.pep' | sed 's|^\./||; s|\.pep$||')
    built_in=0
    for name in $shipped; do
        grep -qF "$name" "$folder.list" || fail "$1: the spec $name is not built in"
        built_in=$((built_in + 1))
    done
    echo "$1: $built_in specs are built in"
}

# The arguments are a name, the dependency on `pep`, and further options for cargo.
check_outside_crate() {
    local crate=$work/$1
    mkdir -p "$crate"
    cp source/Cargo.lock "$crate"
    cat > "$crate/Cargo.toml" <<TOML
[package]
name = "$1"
version = "0.0.0"
edition = "2024"

[dependencies]
pep = $2

[workspace]
TOML
    cp -R source/crates/pep-compat/tests "$crate"
    (cd "$crate" && cargo test --release --config "$work/profile.toml" "${@:3}")
}

step "cargo install --git"
cargo install --locked --git "file://$root" --rev "$commit" --root "$work/from-git" pep-run
check_binary from-git

step "an outside crate, on the git URL"
check_outside_crate outside-git "{ git = \"file://$root\", rev = \"$commit\" }"

# The install below builds every archive, which is what cargo's own verification would do.
step "cargo package --workspace"
rm -f "$CARGO_TARGET_DIR"/package/*.crate
(cd source && cargo package --workspace --exclude pep-compat --exclude pep-python --no-verify)
mkdir archives
echo '[patch.crates-io]' > patch.toml
for archive in "$CARGO_TARGET_DIR"/package/*.crate; do
    tar -xzmf "$archive" -C archives
    folder=$(basename "$archive" .crate)
    name=${folder%-*} version=${folder##*-}
    [ "$name" = pep-run ] || echo "$name = { path = \"$work/archives/$folder\" }" >> patch.toml
done

step "cargo install from the archives"
cargo install --path "archives/pep-run-$version" --root "$work/from-archives" \
    --config "$work/profile.toml" --config "$work/patch.toml"
check_binary from-archives

step "an outside crate, on the archives"
check_outside_crate outside-archives "\"=$version\"" --config "$work/patch.toml"

step "both installs and both outside crates work"
