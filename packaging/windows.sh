#!/usr/bin/env bash
# Builds the Windows zip in target/packages. Run it in Git Bash, with the MSVC tools (rc.exe), cmake, LLVM and 7z.
set -euo pipefail
cd "$(dirname "$0")/.."
folder=target/packages/offcut
rm -rf "$folder"
mkdir -p "$folder"

cargo build --locked --release --features highs
cp target/release/offcut.exe "$folder/offcut-cli.exe"
version=$("$folder/offcut-cli.exe" --version | cut -d' ' -f2)

# The same program again, with the icon and with no console behind its window.
export MSYS2_ARG_CONV_EXCL='*'
rc.exe /fo target/offcut.res packaging/offcut.rc
cargo rustc --locked --release --features highs --bin offcut -- \
    -C link-arg=/SUBSYSTEM:WINDOWS -C link-arg=/ENTRY:mainCRTStartup -C "link-arg=$(cygpath -aw target/offcut.res)"
cp -r target/release/offcut.exe README.md LICENSE docs samples "$folder"
(cd target/packages && 7z a "offcut-$version-windows.zip" offcut)
