#!/usr/bin/env bash
# Starts the real window on $DISPLAY, makes a marker in three sizes, plots it as HPGL, kills the program and checks the autosave.
set -euo pipefail
offcut=${OFFCUT:-$PWD/target/release/offcut}
work=$(mktemp -d)
cp samples/shirt.dxf "$work"
cd "$work"
OFFCUT_STATE=$work/state "$offcut" shirt.dxf &
program=$!
trap 'kill -9 $program 2>/dev/null || true; rm -rf "$work"' EXIT

await() {
    for _ in $(seq 300); do "$@" >/dev/null 2>&1 && return; sleep 0.2; done
    echo "gave up waiting for: $*"
    return 1
}
press() { xdotool key "$1"; sleep "${2:-0.6}"; }
type_in() { xdotool type "$1"; sleep 0.4; }
imported() { press Return; xdotool search --name '. offcut$'; }
autosaved() {
    "$offcut" check state/recovery/*.offcut && "$offcut" inspect state/recovery/*.offcut | grep '42 copies'
}

# At the place of a field in a window of 1280 × 720.
fill_in() { xdotool mousemove "$1" "$2" sleep 0.3 click 1 sleep 0.3 key ctrl+a; type_in "$3"; press Return; }

await xdotool search --onlyvisible --name offcut
xdotool windowfocus "$(xdotool search --onlyvisible --name offcut | head -1)"
sleep 4
fill_in 1050 191 1
fill_in 1050 243 1
await imported
sleep 1
type_in '150 cm'
press Return 1
press F5 3
press shift+F5 4
press ctrl+e 1
type_in "$work/marker.plt"
press Return
await test -s marker-Shell.plt -a -s marker-Fusing.plt
[ "$(grep -o PD marker-Shell.plt | wc -l)" -ge 42 ]

await autosaved
kill -9 $program
autosaved
