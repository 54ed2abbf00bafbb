"""Nests every public instance, and has the independent checker judge each layout."""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

SHARED = Path("../shared")
OFFCUT = "target/release/offcut"
GAPS = ["--spacing", "0.7", "--margin", "0.3"]
SOLVERS = ["semi-discrete", "contact", "raster", "dots"]


def passes(job: Path, judged_as: Path, options: list[str], rules: list[str]) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        layout = f"{folder}/layout.json"
        nest = [OFFCUT, "nest", str(job), "--time", "0.4", *options, *rules, "-o", layout]
        check = [sys.executable, str(SHARED / "tools/check_layout.py"), str(judged_as), layout, *rules]
        for command in (nest, check):
            run = subprocess.run(command, capture_output=True, text=True, timeout=120, check=False)
            if run.returncode:
                print("FAILED:", *nest, "\n", run.stdout, run.stderr)
                return False
    return True


def as_json(text: Path, width: int) -> str:
    """The pieces of an ESICUP TXT file, which the checker does not read, as a job that it does."""
    items = []
    for piece in text.read_text().split("PIECE")[1:]:
        _, quantity, _, *xy = map(float, re.findall(r"-?[\d.]+", piece))
        shape = {"type": "simple_polygon", "data": list(zip(xy[::2], xy[1::2]))}
        items.append({"demand": int(quantity), "allowed_orientations": [0], "shape": shape})
    return json.dumps({"items": items, "strip_height": width})


def main() -> None:
    instances = SHARED / "instances"
    jobs = sorted([*instances.glob("json/*.json"), *instances.glob("esicup/*.xml"), *instances.glob("bins/T*.txt")])
    results = []
    for index, job in enumerate(jobs):
        gaps = [] if job.suffix == ".txt" else GAPS
        results += [passes(job, job, [], []), passes(job, job, [], gaps)]
        results += [passes(job, job, ["--solver", s], gaps if (index + i) % 2 else []) for i, s in enumerate(SOLVERS)]
    with tempfile.TemporaryDirectory() as folder:
        for name, width in [("shirts", 40), ("swim", 5752), ("trousers", 79)]:
            text, twin = instances / f"esicup/{name}.txt", Path(folder) / f"{name}.json"
            twin.write_text(as_json(text, width))
            results.append(passes(text, twin, ["--width", str(width)], []))
    results.append(
        subprocess.run([sys.executable, str(SHARED / "tools/check_drawings.py")], check=False).returncode == 0
    )
    print(f"{sum(results)} passed, {len(results) - sum(results)} failed")
    sys.exit(not jobs or not all(results))


if __name__ == "__main__":
    main()
