#!/usr/bin/env bash
# Remakes docs/images from the release build. Needs Xvfb, xdotool and ImageMagick.
set -euo pipefail
cd "$(dirname "$0")/.."
[ "${1:-}" = --inside ] || exec xvfb-run -a -s '-screen 0 1280x720x24 -noreset' docs/screenshots.sh --inside
offcut=${OFFCUT:-$PWD/target/release/offcut}
work=$(mktemp -d)
program=
trap 'kill -9 $program; rm -rf "$work"' EXIT
mkdir -p docs/images

start() {
    [ -z "$program" ] || { kill -9 $program && wait $program 2>/dev/null; } || true
    sleep 0.6
    HOME=/tmp OFFCUT_STATE=$(mktemp -dp "$work") "$offcut" "$@" &
    program=$!
    xdotool windowfocus "$(xdotool search --sync --onlyvisible --name offcut | head -1)" sleep 1.5
}
click() { xdotool mousemove "$1" "$2" sleep 0.2 click 1 sleep 0.4; }
press() { for key in "$@"; do xdotool key "$key" sleep 0.3; done; }
enter() { xdotool type "$1" && press Return; }
hold() { xdotool mousemove "$1" "$2" sleep 0.1 mousedown 1 sleep 0.1 mousemove_relative 14 2 sleep 0.1 mousemove 300 300 sleep 0.2 mousemove "$3" "$4" sleep 0.3; }
drag() { hold "$@" && xdotool mouseup 1 sleep 0.2; }
shot() { sleep 0.7 && import -window root -strip -dither None -colors 255 "PNG8:docs/images/$1.png"; }
sample() { start && click $((290 + 235 * $1)) 330; }
rest() { xdotool mousemove 900 16; }
choose() { click "$1" "$2" && click "$1" $(($2 + 4 + 26 * $3)); }

"$offcut" nest samples/shirt.dxf --size S=1,M=2,L=1 --material Shell --width 150cm --time 0 -o "$work/Shirts.offcut"
sed -i 's/"seconds":0.0/"seconds":5.0/' "$work/Shirts.offcut"
start "$work/Shirts.offcut" && press F5 && rest && sleep 5.5 && shot nest

start samples/shirt.dxf && shot import

start && click 300 496 && sleep 1 && press Return && sleep 1 && press F5 && rest && sleep 11 && shot order

sample 3 && click 100 104 && rest && shot fits
click 1080 150 && rest && shot misfit
click 1080 150 && click 1080 150 && click 1080 150 && press v && choose 440 143 2 && rest && shot pair

sample 2 && click 1240 571 && rest && sleep 1 && shot intervals

sample 0
drag 100 290 380 450 && drag 100 326 380 330 && drag 100 362 380 220 && drag 100 218 540 480 && hold 100 398 560 330
shot by-hand
xdotool mouseup 1

"$offcut" nest samples/brackets.dxf --sheet 600x420 --machine plasma --time 2 -o "$work/Brackets.offcut"
start "$work/Brackets.offcut" && rest && shot sheets
press ctrl+e ctrl+a && xdotool type brackets.ngc && shot route

"$offcut" nest samples/shirt.dxf --size S=1,M=2,L=1 --width 150cm --direction garment --time 2 -o "$work/Marker.offcut"
start "$work/Marker.offcut" && rest && shot garments

"$offcut" nest samples/shirt.dxf --fabric folded --width 75cm --time 1 --tile A4 -o "$work/Folded.offcut" -o "$work/shirt.pdf"
start "$work/Folded.offcut" && rest && shot folded
pdftoppm -r 40 -l 4 -png "$work/shirt.pdf" "$work/page"
convert "$work"/page-*.png -bordercolor gray -border 4 +append -strip -colors 255 PNG8:docs/images/tiles.png
