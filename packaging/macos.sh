#!/usr/bin/env bash
# Builds an unsigned app bundle, zipped, in target/packages. Needs the Xcode tools and cmake.
set -euo pipefail
cd "$(dirname "$0")/.."
cargo build --locked --release --features highs
version=$(target/release/offcut --version | cut -d' ' -f2)
app=target/packages/offcut.app
icons=target/offcut.iconset
rm -rf "$app" "$icons"
mkdir -p "$app/Contents/MacOS" "$app/Contents/Resources" "$icons"

cp target/release/offcut "$app/Contents/MacOS"
cp -r README.md LICENSE docs samples "$app/Contents/Resources"
sed "s/@VERSION@/$version/" packaging/Info.plist >"$app/Contents/Info.plist"
for size in 16 32 128 256; do sips -z $size $size assets/offcut.png --out "$icons/icon_${size}x$size.png"; done
iconutil -c icns -o "$app/Contents/Resources/offcut.icns" "$icons"
ditto -c -k --keepParent "$app" "target/packages/offcut-$version-macos-$(uname -m).zip"
