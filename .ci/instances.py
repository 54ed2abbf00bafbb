"""Nests every public instance, and has the independent checker judge each layout."""

import json
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

SHARED = Path("../shared")
OFFCUT = os.environ.get("OFFCUT", "target/release/offcut")
GAPS = ["--spacing", "0.7", "--margin", "0.3"]
# In steps, so that a failure can be repeated. The first pass of `dots` takes minutes on intricate parts, so it is timed.
BUDGETS = {
    "auto": "--iterations=40",
    "semi-discrete": "--iterations=4",
    "contact": "--iterations=1",
    "raster": "--iterations=20",
    "dots": "--time=0.4",
}

# The job, the file that the checker reads for it, the solver, options for `nest` alone, and options for both.
Case = tuple[Path, Path, str, list[str], list[str]]


def passes(case: Case) -> bool:
    job, judged_as, solver, options, rules = case
    budget = ["--solver", solver, BUDGETS[solver], "--threads", "2"]
    with tempfile.TemporaryDirectory() as folder:
        layout = f"{folder}/layout.json"
        nest = [OFFCUT, "nest", str(job), *budget, *options, *rules, "-o", layout]
        check = [sys.executable, str(SHARED / "tools/check_layout.py"), str(judged_as), layout, *rules]
        for command in (nest, check):
            run = subprocess.run(command, capture_output=True, text=True, timeout=240, check=False)
            if run.returncode:
                print("FAILED:", *nest, "\n", run.stdout, run.stderr, flush=True)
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
    cases: list[Case] = []
    for index, job in enumerate(jobs):
        gaps = [] if job.suffix == ".txt" else GAPS
        cases += [(job, job, solver, [], gaps if (index + i) % 2 else []) for i, solver in enumerate(BUDGETS)]
        cases.append((job, job, "auto", [], [] if index % 2 else gaps))
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(2) as pool:
        for name, width in [("shirts", 40), ("swim", 5752), ("trousers", 79)]:
            text, twin = instances / f"esicup/{name}.txt", Path(folder) / f"{name}.json"
            twin.write_text(as_json(text, width))
            cases.append((text, twin, "auto", ["--width", str(width)], []))
        results = list(pool.map(passes, cases))
    drawings = subprocess.run([sys.executable, str(SHARED / "tools/check_drawings.py")], check=False)
    results.append(drawings.returncode == 0)
    print(f"{sum(results)} passed, {len(results) - sum(results)} failed")
    sys.exit(not jobs or not all(results))


if __name__ == "__main__":
    main()
