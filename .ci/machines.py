"""Runs each machine's files through another program, and sweeps the kerf along what that makes of them.

LinuxCNC's `rs274` reads the G-code, and `hp2xx` the HPGL. Usage: machines.py [FIRST_SEED LAST_SEED]
"""

import json
import math
import random
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import shapely
from ezdxf.filemanagement import new
from PIL import Image
from shapely import LineString, Polygon

from exports import OFFCUT, Point, arc, cut_outlines, play_hpgl

LENGTH, WIDTH = 900, 500
DEPTH = 6
TAB = 4
# How far a cut may stray, and how wide one with no kerf is taken to be.
TOLERANCE = 0.08
HAIR = 0.04


@dataclass
class Machine:
    name: str
    kerf: float
    flags: tuple[str, ...] = ()
    blade_offset: float = 0


MACHINES = [
    Machine("laser", 0.2),
    Machine("plasma", 1.5),
    Machine("qtplasmac", 1),
    Machine("inch.toml", 1),
    Machine("router", 6, ("--depth", str(DEPTH))),
    Machine("knife", 0, ("--depth", str(DEPTH)), blade_offset=1.5),
    Machine("plotter", 0),
]


def draw_parts(path: Path, chance: random.Random) -> None:
    """Plates, Ls, wedges, discs, slots and frames. Each corner is x, y and a bulge."""
    document = new(units=4)
    space = document.modelspace()
    for place in range(chance.randint(3, 5)):
        x = 400.0 * place
        a, b = chance.uniform(70, 170), chance.uniform(60, 120)
        plate = [(0, 0, 0), (a, 0, 0), (a, b, 0), (0, b, 0)]
        shapes: list[list[tuple[float, float, int]]] = [
            list(plate),
            list(plate),
            [(0, 0, 0), (a, 0, 0), (a, b / 2, 0), (a / 2, b / 2, 0), (a / 2, b, 0), (0, b, 0)],
            [(0, 0, 0), (a, 0, 0), (0, b, 0)],
            [(0, b / 2, 1), (b, b / 2, 1)],
            [(0, 0, 0), (a, 0, 1), (a, b, 0), (0, b, 1)],
            [(0, 0, 0), (260, 0, 0), (260, 200, 0), (0, 200, 0)],
        ]
        shape = chance.choice(shapes)
        space.add_lwpolyline([(x + u, v, bulge) for u, v, bulge in shape], format="xyb", close=True)
        if shape is shapes[-1]:
            space.add_lwpolyline([(x + 20, 20), (x + 240, 20), (x + 240, 180), (x + 20, 180)], close=True)
        elif chance.random() < 0.6:
            space.add_circle((x + b / 3, b / 3), chance.uniform(5, 9))
    document.saveas(path)


def offcut(folder: Path, *arguments: object) -> subprocess.CompletedProcess[str]:
    done = subprocess.run([OFFCUT, *map(str, arguments)], cwd=folder, capture_output=True, text=True, check=False)
    assert done.returncode in (0, 3), done.stderr
    return done


def interpreted(path: Path) -> list[tuple[str, list[float]]]:
    """The calls that LinuxCNC would make. Only a running QtPlasmaC has the pin that gives its feed."""
    path.write_text(re.sub(r"F#<_hal\[.*\]>", "F4000", path.read_text()))
    done = subprocess.run(["rs274", "-g", path], cwd=path.parent, capture_output=True, text=True, check=False)
    assert done.returncode == 0 and "PROGRAM_END" in done.stdout, done.stdout[-500:] + done.stderr
    calls = re.findall(r"N\.{5} (\w+)\((.*)\)", done.stdout)
    return [(name, [float(it) for it in re.findall(r"-?\d+\.?\d*", values)]) for name, values in calls]


def trail(tip: Point, pivots: list[Point], offset: float) -> list[Point]:
    """Where a blade's tip goes, dragged `offset` behind its pivot."""
    tips = [tip]
    for x, y in shapely.segmentize(LineString(pivots), offset / 50).coords:
        share = offset / math.dist(tip, (x, y))
        tip = (x + (tip[0] - x) * share, y + (tip[1] - y) * share)
        tips.append(tip)
    return list(LineString(tips).simplify(0.005).coords)


def cuts_of_gcode(path: Path, machine: Machine) -> list[LineString]:
    """Each move that cuts right through, in order."""
    scale = 25.4 if "G20" in path.read_text().split() else 1
    cuts = []
    at, height, is_on = (0.0, 0.0), 0.0, False
    # A blade starts out trailing along x, and keeps its heading while it is lifted.
    tip = (-machine.blade_offset, 0.0)
    for name, values in interpreted(path):
        is_on = name.startswith("START_SPINDLE") or (is_on and name != "STOP_SPINDLE_TURNING")
        if name not in ("STRAIGHT_TRAVERSE", "STRAIGHT_FEED", "ARC_FEED"):
            continue
        to = (values[0] * scale, values[1] * scale)
        z = values[5 if name == "ARC_FEED" else 2] * scale
        points = [at, to]
        if name == "ARC_FEED":
            centre = (values[2] * scale, values[3] * scale)
            start, end = (math.atan2(y - centre[1], x - centre[0]) for x, y in points)
            sweep = (end - start) % math.tau if values[4] > 0 else -((start - end) % math.tau)
            points = [at, *arc(at, centre, sweep)]
        is_through = max(z, height) <= -DEPTH + 1e-6 if machine.flags else is_on
        if name == "STRAIGHT_TRAVERSE":
            assert at == to or (height > 0 if machine.flags else not is_on), "it travels with the tool on"
            tip = (tip[0] + to[0] - at[0], tip[1] + to[1] - at[1])
        elif at != to:
            if machine.blade_offset:
                points = trail(tip, points, machine.blade_offset)
                tip = points[-1]
            cuts += [LineString(points)] if is_through else []
        at, height = to, z
    return cuts


def cuts_of_hpgl(path: Path) -> list[LineString]:
    picture = path.with_suffix(".png")
    subprocess.run(["hp2xx", "-q", "-m", "png", "-f", picture, path], check=True, capture_output=True)
    assert len(Image.open(picture).convert("L").getcolors() or []) > 1, "hp2xx draws nothing"
    cuts = play_hpgl(path.read_text())
    frames = [int(cut.envelope.centroid.x // 600) for cut in cuts]
    assert all(a <= b for a, b in pairwise(frames)), "the paper is rewound"
    return cuts


def check_sweep(parts: list[Polygon], cuts: list[LineString], machine: Machine, tabs: bool) -> None:
    kerf = machine.kerf
    sheet = shapely.box(0, 0, LENGTH, WIDTH)
    swept = [cut.buffer(kerf / 2 + HAIR, quad_segs=16) for cut in cuts]
    whole = shapely.union_all(swept)
    assert sheet.buffer(TOLERANCE).contains(whole), "the tool leaves the stock"
    # A round tool leaves a fillet in each inner corner.
    ideals = [part.buffer(kerf / 2, quad_segs=16).buffer(-kerf / 2, quad_segs=16) for part in parts]
    for part, ideal in zip(parts, ideals, strict=True):
        assert not whole.intersects(part.buffer(-HAIR - TOLERANCE)), f"the part at {part.centroid} is cut into"
        uncut = shapely.line_merge(ideal.boundary.difference(whole.buffer(TOLERANCE)))
        lengths = [line.length for line in shapely.get_parts(uncut) if not line.is_empty]
        assert bool(lengths) == tabs, f"the part at {part.centroid} has {lengths} uncut"
        assert all(TAB - 0.4 <= length <= TAB + 1.2 * kerf + 0.2 for length in lengths), lengths
    if machine.name == "plotter":
        return
    left = sheet
    for step in swept:
        left = left.difference(step)
        held = [piece for piece in shapely.get_parts(left) if piece.intersects(sheet.exterior)]
        for piece in set(shapely.get_parts(left)) - set(held):
            for ideal in (it for it in ideals if piece.contains(it.point_on_surface())):
                # As a cut closes, its last move may have a nib still to take. A tab may hold a part to a hole's scrap.
                is_finished = ideal.buffer(kerf + 2 * TOLERANCE).contains(piece)
                assert is_finished or (tabs and ideal.area < piece.area), f"the part at {ideal.centroid} is freed early"
        left = shapely.union_all(held)
    assert tabs or not any(left.contains(it.point_on_surface()) for it in ideals), "a part is not freed"
    if tabs:
        pieces = shapely.get_parts(sheet.difference(whole))
        assert not any(
            it.buffer(2 * TAB + kerf).contains(piece) for it in ideals for piece in pieces if piece.area > it.area / 2
        )


def outlines_of(folder: Path) -> list[Polygon]:
    """From a DXF of the same layout in which no line is shared."""
    project = json.loads((folder / "job.offcut").read_text().replace('"shares_cuts":true', '"shares_cuts":false'))
    (folder / "apart.offcut").write_text(json.dumps(project))
    offcut(folder, "export", "apart.offcut", "-o", "apart.dxf")
    parts = []
    holes: list[Polygon] = []
    # Parts may touch, so holes are told by their size. Each comes just before its outline.
    for face in (Polygon(ring.coords[:-1]) for ring in cut_outlines(folder / "apart.dxf")):
        if face.area < 300 or abs(face.area - 220 * 160) < 1:
            holes.append(face)
        else:
            parts.append(face.difference(shapely.union_all(holes)) if holes else face)
            holes = []
    return parts


def check(folder: Path, seed: int, machine: Machine, manner: str) -> None:
    chance = random.Random(f"{seed} {machine.name} {manner}")
    draw_parts(folder / "parts.dxf", chance)
    output = folder / ("cut.plt" if machine.name == "plotter" else "cut.ngc")
    flags = ["--machine", machine.name, "--kerf", machine.kerf, *machine.flags]
    flags += ["--tabs", f"{TAB}:150" if manner == "tabs" else 0, *["--common-line"] * (manner == "shared")]
    rules = ["--sheet", f"{LENGTH}x{WIDTH}:1", "--quantity", 3, "--rotations", chance.choice(["0,90,180,270", "free"])]
    done = offcut(folder, "nest", "parts.dxf", *rules, "--iterations", 0, *flags, "-o", "job.offcut", "-o", output)
    assert manner == "shared" or "warning: " + str(output) not in done.stderr, done.stderr
    cuts = cuts_of_hpgl(output) if machine.name == "plotter" else cuts_of_gcode(output, machine)
    check_sweep(outlines_of(folder), cuts, machine, manner == "tabs")


def main() -> None:
    first, last = map(int, sys.argv[1:] or ["0", "0"])
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        plasma = offcut(folder, "machine", "plasma").stdout
        (folder / "inch.toml").write_text(plasma.replace('units = "mm"', 'units = "inch"'))
        for seed in range(first, last + 1):
            for machine in MACHINES:
                for manner in ["apart"] if machine.name == "plotter" else ["apart", "tabs", "shared"]:
                    print(f"seed {seed}, {machine.name}, {manner}", flush=True)
                    check(folder, seed, machine, manner)


if __name__ == "__main__":
    main()
