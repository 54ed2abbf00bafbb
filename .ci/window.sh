#!/usr/bin/env bash
# Starts the real window on $DISPLAY, nests a DXF, exports it, kills the program and checks the autosave.
set -euo pipefail
offcut=${OFFCUT:-$PWD/target/release/offcut}
work=$(mktemp -d)
cp samples/brackets.dxf "$work"
cd "$work"
OFFCUT_STATE=$work/state "$offcut" brackets.dxf &
program=$!
trap 'kill -9 $program 2>/dev/null || true; rm -rf "$work"' EXIT

await() {
    for _ in $(seq 300); do "$@" >/dev/null 2>&1 && return; sleep 0.2; done
    echo "gave up waiting for: $*"
    return 1
}
press() { xdotool key "$1"; sleep "${2:-0.6}"; }
imported() { press Return; xdotool search --name '^brackets'; }
autosaved() { "$offcut" check state/recovery/*.offcut; }

await xdotool search --onlyvisible --name offcut
xdotool windowfocus "$(xdotool search --onlyvisible --name offcut | head -1)" mousemove 640 690
await imported
sleep 1
xdotool type 600
press Return 1
press F5 2
press shift+F5 1
press ctrl+e 1
press Return
await test -s brackets-nested.dxf
"$offcut" inspect brackets-nested.dxf | grep '5 parts, 30 copies'

await autosaved
kill -9 $program
autosaved
