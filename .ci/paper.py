"""Renders true-size PDFs with poppler: the tiles must join up to the whole marker, and the scale must be true."""

import json
import os
import re
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageFilter

OFFCUT = Path(os.environ.get("OFFCUT", "target/release/offcut")).resolve()
SHIRT = Path("samples/shirt.dxf").resolve()
PIXELS_PER_MM = 4
# In millimetres, as docs/garments.md gives them.
BORDER = 10
OVERLAP = 10
SQUARE = 100
FRAME = BORDER + OVERLAP / 2
Ink = NDArray[np.bool_]


def pixels(millimetres: float) -> int:
    return round(millimetres * PIXELS_PER_MM)


def render(pdf: Path) -> list[Ink]:
    """Only black counts: frames, crosses and page names are grey."""
    subprocess.run(
        ["pdftoppm", "-gray", "-aaVector", "no", "-r", str(25.4 * PIXELS_PER_MM), pdf, pdf.with_suffix("")], check=True
    )
    pages = sorted(pdf.parent.glob(f"{pdf.stem}-*.pgm"))
    return [np.array(Image.open(page)) < 75 for page in pages]


def grown(ink: Ink) -> Ink:
    return np.array(Image.fromarray(ink.astype(np.uint8)).filter(ImageFilter.MaxFilter(5))) > 0


def square_sides(page: Ink) -> list[float]:
    """The square is all that the part of the page which it is given holds, but for the words in it."""
    rows, columns = np.nonzero(page)
    return [float(np.ptp(places)) / PIXELS_PER_MM for places in (rows, columns)]


def joined(pdf: Path, tiles: list[Ink], shape: tuple[int, ...], page_mm: list[float]) -> Ink:
    texts = subprocess.check_output(["pdftotext", pdf, "-"], text=True).split("\f")[1:-1]
    pitch = [side - 2 * FRAME for side in page_mm]
    marker = np.zeros((shape[0] + pixels(pitch[1]) + 1, shape[1] + pixels(pitch[0]) + 1), dtype=bool)
    for text, tile in zip(texts, tiles, strict=True):
        name = re.search(r"\b([A-Z])(\d+)\s+·", text)
        assert name, text
        top = pixels((ord(name[1]) - ord("A")) * pitch[1])
        left = pixels((int(name[2]) - 1) * pitch[0])
        cell = tile[pixels(FRAME) : pixels(FRAME + pitch[1]), pixels(FRAME) : pixels(FRAME + pitch[0])]
        marker[top : top + cell.shape[0], left : left + cell.shape[1]] = cell
    return marker[: shape[0], : shape[1]]


def check(folder: Path, paper: str, whole: Ink) -> None:
    pdf = folder / f"{paper}.pdf"
    subprocess.run([OFFCUT, "export", folder / "shirt.offcut", "--tile", paper, "-o", pdf], check=True)
    size = re.search(r"Page size: +([\d.]+) x ([\d.]+)", subprocess.check_output(["pdfinfo", pdf], text=True))
    assert size
    [overview, *tiles] = render(pdf)
    corner = overview[-pixels(BORDER + SQUARE + 3) :, : pixels(BORDER + SQUARE + 3)]
    assert all(abs(side - SQUARE) <= 0.3 for side in square_sides(corner)), square_sides(corner)
    together = joined(pdf, tiles, whole.shape, [float(side) / 72 * 25.4 for side in size.groups()])
    # A frame or a cross may be drawn over a line, and a line along a frame is shared by two pages.
    assert (together & ~grown(whole)).sum() <= 0.002 * together.sum(), paper
    assert (whole & ~grown(together)).sum() <= 0.03 * whole.sum(), paper


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        rules = ["--fabric", "folded", "--width", "750", "--margin", "3", "--iterations", "0", "--tile", "whole"]
        outputs = ["-o", "whole.pdf", "-o", "shirt.offcut", "-o", "shirt.json"]
        subprocess.run([OFFCUT, "nest", SHIRT, *rules, *outputs], cwd=folder, check=True, capture_output=True)
        length = json.loads((folder / "shirt.json").read_text())["length"]
        [page] = render(folder / "whole.pdf")
        corner = page[-pixels(BORDER + SQUARE + 3) :, pixels(length + BORDER + 3) :]
        assert all(abs(side - SQUARE) <= 0.3 for side in square_sides(corner)), square_sides(corner)
        whole = page[pixels(BORDER) : pixels(BORDER + 750), pixels(BORDER) : pixels(BORDER + length)]
        assert abs(np.ptp(np.nonzero(whole)[1]) / PIXELS_PER_MM - (length - 6)) < 1
        for paper in ("A4", "A3", "A0", "letter"):
            check(folder, paper, whole)
    print("the tiles join up to the whole marker, at true size")


if __name__ == "__main__":
    main()
