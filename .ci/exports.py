"""Reads offcut's cut files back with code that shares nothing with their writers."""

import csv
import json
import math
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

import ezdxf.filemanagement as dxf
import highspy
from ezdxf import path as curves
from shapely import LineString, Polygon, STRtree, hausdorff_distance, unary_union

OFFCUT = Path(os.environ.get("OFFCUT", "target/release/offcut")).resolve()
BRACKETS = Path("samples/brackets.dxf").resolve()
SPACING = 3.0
NAME = '=HYPERLINK("a") <b>&\'(x);\nM3 G0 X9;PU\x03 Деталь 部品'
Point = tuple[float, float]


def nest(folder: Path, *arguments: object) -> None:
    subprocess.run([OFFCUT, "nest", *map(str, arguments)], cwd=folder, check=True, capture_output=True)


def draw_parts(path: Path) -> None:
    """A 100 mm square, a disc, and a lopsided part of a spline and a line."""
    drawing = dxf.new(units=4)
    space = drawing.modelspace()
    space.add_lwpolyline([(0, 0), (100, 0), (100, 100), (0, 100)], close=True)
    space.add_circle((200, 0), 25)
    space.add_open_spline([(300, 0), (290, 90), (350, 20), (400, 60), (390, 0)])
    space.add_line((390, 0), (300, 0))
    drawing.saveas(path)


def cut_outlines(path: Path) -> list[LineString]:
    drawing = dxf.readfile(path)
    audit = drawing.audit()
    assert not audit.errors and not audit.fixes, [entry.message for entry in audit.errors + audit.fixes]
    entities = [e for e in drawing.modelspace() if e.dxf.layer in ("0", "CUT")]
    return [LineString([p.vec2 for p in curves.make_path(e, segments=16).flattening(0.001)]) for e in entities]


def materials(outlines: list[LineString]) -> list[Polygon]:
    """Pieces are joined end to end; a ring inside an odd number of others is a hole."""
    rings: list[list[Point]] = []
    for line in outlines:
        points = [(p[0], p[1]) for p in line.coords]
        if rings and math.dist(rings[-1][0], rings[-1][-1]) > 1e-6:
            assert math.dist(rings[-1][-1], points[0]) < 1e-6, "pieces must meet"
            rings[-1] += points[1:]
        else:
            rings.append(points)
    solid = Polygon()
    for ring in rings:
        # Each joint is kept once: two ends that differ by rounding would cross and leave a sliver.
        face = Polygon(ring[:-1])
        assert math.dist(ring[0], ring[-1]) < 1e-6 and face.is_valid
        solid = solid.symmetric_difference(face)
    return list(solid.geoms)


def arc(start: Point, centre: Point, sweep: float) -> Iterator[Point]:
    radius, first = math.dist(start, centre), math.atan2(start[1] - centre[1], start[0] - centre[0])
    for step in range(1, 201):
        angle = first + sweep * step / 200
        yield centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)


def play_gcode(text: str) -> list[LineString]:
    traces: list[list[Point]] = []
    at, cutting = (0.0, 0.0), False
    for line in re.sub(r"\([^()\n]*\)", "", text).splitlines():
        assert re.fullmatch(r"([GMXYIJFS]-?[\d.]+ ?)*", line), line
        words = {word[0]: float(word[1:]) for word in line.split()}
        to = (words.get("X", at[0]), words.get("Y", at[1]))
        if "M" in words:
            cutting = words["M"] == 3 and words["S"] == 1000
            traces += [[at]] if cutting else []
        elif cutting and words.get("G") in (2, 3):
            centre = (at[0] + words["I"], at[1] + words["J"])
            assert abs(math.dist(at, centre) - math.dist(to, centre)) < 1e-3
            start, end = (math.atan2(p[1] - centre[1], p[0] - centre[0]) for p in (at, to))
            traces[-1] += arc(at, centre, (end - start) % math.tau if words["G"] == 3 else -((start - end) % math.tau))
        elif cutting:
            traces[-1].append(to)
        at = to
    return [LineString(trace) for trace in traces]


def play_hpgl(text: str) -> list[LineString]:
    traces: list[list[Point]] = [[(0.0, 0.0)]]
    pen = 0.0
    for command in filter(None, map(str.strip, re.sub("LB[^\x03]*\x03", "", text).split(";"))):
        name, numbers = command[:2], [float(number) for number in command[2:].split(",") if number]
        assert name in ("IN", "PA", "SP", "PU", "PD", "AA", "DI", "SI"), command
        points = [(x / 40, y / 40) for x, y in zip(numbers[::2], numbers[1::2], strict=False)]
        if name == "SP":
            pen = numbers[0]
        elif name == "PU" and points:
            traces.append(points)
        elif name == "PD" and pen == 1:
            traces[-1] += points
        elif name == "AA" and pen == 1:
            traces[-1] += arc(traces[-1][-1], points[0], math.radians(numbers[2]))
    return [LineString(trace) for trace in traces if len(trace) > 1]


def check_cut_files(folder: Path) -> None:
    draw_parts(folder / "parts.dxf")
    rules = ["--width", 700, "--spacing", SPACING, "--mirror", "--rotations", "0,35,180", "--time", 1]
    nest(folder, "parts.dxf", BRACKETS, *rules, "--labels", "-o", "a.offcut", "-o", "a.nc", "-o", "a.plt")
    for version in ("r12", "r2000"):
        export = ["export", "a.offcut", "--dxf-version", version, "-o", "a.dxf"]
        subprocess.run([OFFCUT, *export], cwd=folder, check=True, capture_output=True)
        outlines = cut_outlines(folder / "a.dxf")
        parts = materials(outlines)
        assert len(parts) == 33
        first, second = STRtree(parts).query(parts, "dwithin", distance=SPACING - 0.01)
        assert list(first) == list(second), "the true curves must keep the spacing"
        assert any(abs(part.area - 1e4) < 1e-4 and abs(part.length - 400) < 1e-6 for part in parts)
        space = dxf.readfile(folder / "a.dxf").modelspace()
        assert any(abs(circle.dxf.radius - 25) < 1e-9 for circle in space.query("CIRCLE"))
        assert {entity.dxf.layer for entity in space} == {"0", "CUT", "BEND", "ETCH", "LABELS", "STOCK"}
    for traced in (play_gcode((folder / "a.nc").read_text()), play_hpgl((folder / "a.plt").read_text())):
        assert hausdorff_distance(unary_union(traced), unary_union(outlines)) < 0.06


def check_slits(folder: Path) -> None:
    """A slit is cut first and on its line, and a cut file gives it back as a slit."""
    drawing = dxf.new(units=4)
    drawing.modelspace().add_lwpolyline([(0, 0), (100, 0), (100, 60), (0, 60)], close=True)
    drawing.modelspace().add_line((30, 30), (70, 30))
    drawing.saveas(folder / "slit.dxf")
    outputs = [word for extension in ("dxf", "svg", "nc", "plt", "pdf", "csv") for word in ("-o", f"s.{extension}")]
    nest(folder, "slit.dxf", "--width", 200, "--margin", 10, "--kerf", 1, "--iterations", 0, *outputs)
    for traced in (play_gcode((folder / "s.nc").read_text()), play_hpgl((folder / "s.plt").read_text())):
        assert [round(trace.length) for trace in traced] == [40, 323]
    for name in ("s.dxf", "s.svg"):
        found = json.loads(subprocess.check_output([OFFCUT, "inspect", name, "--json"], cwd=folder))
        assert [(part["slits"], part["marks"]) for part in found["parts"]] == [(1, 0)], name
    with (folder / "s.csv").open(encoding="utf-8-sig", newline="") as table:
        assert [(row["cut_length"], row["pierces"]) for row in csv.DictReader(table)] == [("360", "2")]


def check_names(folder: Path) -> None:
    square = {"type": "rectangle", "data": {"x_min": 0, "y_min": 0, "width": 90, "height": 90}}
    job = {"strip_height": 100, "items": [{"name": NAME, "demand": 1, "allowed_orientations": [0], "shape": square}]}
    (folder / "named.json").write_text(json.dumps(job))
    outputs = [word for extension in ("dxf", "svg", "nc", "plt", "pdf", "csv") for word in ("-o", f"n.{extension}")]
    nest(folder, "named.json", "--iterations", 0, "--labels", *outputs)
    flat = re.sub("[\n\x03]", " ", NAME)
    texts = dxf.readfile(folder / "n.dxf").modelspace().query("TEXT")
    assert [re.sub(r"\\U\+(.{4})", lambda code: chr(int(code[1], 16)), text.dxf.text) for text in texts] == [flat]
    assert [text.text for text in ElementTree.parse(folder / "n.svg").findall(".//{*}text")] == [flat]
    with (folder / "n.csv").open(encoding="utf-8-sig", newline="") as table:
        assert [row["name"] for row in csv.DictReader(table)] == ["'" + NAME]
    assert "Деталь 部品" in subprocess.check_output(["pdftotext", folder / "n.pdf", "-"], text=True)
    for traced in (play_gcode((folder / "n.nc").read_text()), play_hpgl((folder / "n.plt").read_text())):
        assert [round(trace.length) for trace in traced] == [360]


def check_model(folder: Path) -> None:
    """Any MIP solver must reach the same optimum from the MPS file."""
    wedge = {"type": "simple_polygon", "data": [[0, 0], [3, 0], [0, 2]]}
    job = {"strip_height": 4, "items": [{"demand": 5, "allowed_orientations": [0, 180], "shape": wedge}]}
    (folder / "wedges.json").write_text(json.dumps(job))
    nest(folder, "wedges.json", "--solver", "dots", "--resolution", 1, "--time", 5, "-o", "w.json", "-o", "w.mps")
    layout, solver = json.loads((folder / "w.json").read_text()), highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
    solver.setOptionValue("output_flag", False)
    solver.readModel(str(folder / "w.mps"))
    solver.run()
    assert layout["stats"]["optimal"] and abs(solver.getObjectiveValue() - layout["length"]) < 1e-6


def main() -> None:
    """With `--model`, it checks only the MPS model, which takes a build with HiGHS."""
    checks = [check_model] if "--model" in sys.argv else [check_cut_files, check_slits, check_names]
    with tempfile.TemporaryDirectory() as folder:
        for check in checks:
            check(Path(folder))
    print("all read back right")


if __name__ == "__main__":
    main()
