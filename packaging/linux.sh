#!/usr/bin/env bash
# Builds the .deb and the portable .tar.gz in target/packages. Needs cmake, libclang and dpkg-dev.
set -euo pipefail
cd "$(dirname "$0")/.."
umask 022
cargo build --locked --release --features highs
offcut=target/release/offcut
version=$("$offcut" --version | cut -d' ' -f2)
out=$PWD/target/packages
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
root=$stage/root
share=$root/usr/share
mkdir -p "$out" "$root/DEBIAN"

generate() { "$offcut" generate "$1" | install -Dm644 /dev/stdin "$share/$2"; }
install -Dsm755 "$offcut" "$root/usr/bin/offcut"
install -Dm644 packaging/offcut.desktop "$share/applications/offcut.desktop"
install -Dm644 packaging/offcut-mime.xml "$share/mime/packages/offcut.xml"
install -Dm644 assets/offcut.svg "$share/icons/hicolor/scalable/apps/offcut.svg"
install -Dm644 assets/offcut.png "$share/icons/hicolor/256x256/apps/offcut.png"
install -Dm644 LICENSE "$share/doc/offcut/copyright"
install -Dm644 -t "$share/doc/offcut" README.md
install -Dm644 -t "$share/doc/offcut/docs" docs/*.md
install -Dm644 -t "$share/doc/offcut/docs/images" docs/images/*
cp -r --no-preserve=mode samples "$share/doc/offcut"
generate man man/man1/offcut.1
for command in nest inspect check export mark-cut machine nfp region; do generate "man-$command" "man/man1/offcut-$command.1"; done
gzip -9n "$share"/man/man1/*
generate bash bash-completion/completions/offcut
generate zsh zsh/vendor-completions/_offcut
generate fish fish/vendor_completions.d/offcut.fish

name=offcut-$version-linux-$(uname -m)
tar -C "$root" --owner=0 --group=0 --transform "s/^usr/$name/" -czf "$out/$name.tar.gz" usr

# The window's libraries are loaded at run time, so only the linked ones can be found by looking.
mkdir "$stage/debian"
touch "$stage/debian/control"
linked=$(cd "$stage" && dpkg-shlibdeps -O root/usr/bin/offcut 2>/dev/null | cut -d= -f2-)
cat >"$root/DEBIAN/control" <<CONTROL
Package: offcut
Version: $version
Architecture: $(dpkg --print-architecture)
Maintainer: The offcut authors
Installed-Size: $(du -sk "$root/usr" | cut -f1)
Depends: $linked, libgl1, libegl1, libx11-6, libx11-xcb1, libxcursor1, libxi6, libxkbcommon0, libxkbcommon-x11-0
Recommends: libwayland-client0, libwayland-egl1, xdg-desktop-portal | zenity
Section: graphics
Priority: optional
Description: nests irregular parts on rolls and sheets
 A desktop editor and command line that lay out DXF, SVG and ESICUP parts,
 by solver or by hand, and write cut files.
CONTROL
dpkg-deb --root-owner-group -Zgzip --build "$root" "$out"
