"""Writes GLUT's font tables (see font_data.h) from the X11 and Hershey fonts of the system."""

import argparse
from pathlib import Path
from typing import Dict, Iterable, List, Tuple

from pcf import Glyph, read_font
from roman_metrics import MONOSPACED_ADVANCE, ROMAN

# The data symbol, the file, and the height and descent of the cell that GLUT gives a glyph.
BITMAP_FONTS = [
    ("glutBitmap8By13", "8x13-ISO8859-1", 14, 3),
    ("glutBitmap9By15", "9x15-ISO8859-1", 16, 4),
    ("glutBitmapHelvetica10", "helvR10", 14, 3),
    ("glutBitmapHelvetica12", "helvR12", 16, 4),
    ("glutBitmapHelvetica18", "helvR18", 23, 5),
    ("glutBitmapTimesRoman10", "timR10", 14, 4),
    ("glutBitmapTimesRoman24", "timR24", 29, 7),
]

# When GLUT took X11's fonts, their Latin-1 had curly quotes and a full minus sign.
OLD_FORMS = {ord("'"): 0x2019, ord("`"): 0x2018, ord("-"): 0x2212}

# GLUT's stroke font is Hershey's Roman Simplex, but for these, which another file has.
FROM_FUTURA = "*^"
HERSHEY_BASELINE = 9
STROKE_UNIT = 100 / 21

Stroke = List[Tuple[int, int]]


def braces(items: Iterable[object]) -> str:
    return "{" + ", ".join(map(str, items)) + "}"


def cell_bytes(glyph: Glyph, height: int, descent: int) -> List[int]:
    return [sum(0x80 >> bit for bit in range(8) if (x + bit, y) in glyph.ink)
            for y in range(-descent, height - descent) for x in range(0, glyph.advance, 8)]


def bitmap_font(symbol: str, path: Path, height: int, descent: int) -> str:
    glyphs = read_font(path, [*range(256), *OLD_FORMS.values()])
    glyphs.update({code: glyphs[old] for code, old in OLD_FORMS.items() if old in glyphs})
    bits: List[int] = []
    starts: Dict[Glyph, int] = {}
    entries = []
    for code in range(256):
        glyph = glyphs.get(code, glyphs[ord(" ")])
        if glyph not in starts:
            starts[glyph] = len(bits)
            bits += cell_bytes(glyph, height, descent)
        entries.append(braces([starts[glyph], glyph.advance]))
    fields = [f"&{symbol}", height, descent, f"(const uint8_t[]){braces(bits)}", braces(entries)]
    return f"void *{symbol};\nstatic const BitmapFont {symbol}_font = {braces(fields)};"


def read_hershey(path: Path) -> Dict[str, List[Stroke]]:
    """Each line is a glyph, from the space on. Letters are coordinates, with R as zero."""
    def points(text: str) -> Stroke:
        values = [ord(letter) - ord("R") for letter in text]
        return [(x, HERSHEY_BASELINE - y) for x, y in zip(values[::2], values[1::2])]

    lines = path.read_text(encoding="ascii").splitlines()
    return {chr(code): [points(text) for text in line[10:].split(" R") if text]
            for code, line in enumerate(lines, ord(" "))}


def place(strokes: List[Stroke], advance: float, middle: float) -> List[float]:
    """The last three fields of a stroke glyph. One that is too wide is squeezed to fit."""
    xs = [x for stroke in strokes for x, _ in stroke] or [0]
    scale = min(STROKE_UNIT, advance / max(max(xs) - min(xs), 1))
    return [advance, scale, middle - scale * (min(xs) + max(xs)) / 2]


def stroke_fonts(folder: Path) -> List[str]:
    glyphs = read_hershey(folder / "rowmans.jhf")
    futura = read_hershey(folder / "futural.jhf")
    glyphs.update({character: futura[character] for character in FROM_FUTURA})
    points: List[str] = []
    entries: Dict[str, List[str]] = {"glutStrokeRoman": [], "glutStrokeMonoRoman": []}
    for character, proportional in ROMAN.items():
        start, strokes = len(points), glyphs[character]
        for stroke in strokes:
            points += [*map(braces, stroke), "{STROKE_END, 0}"]
        monospaced = MONOSPACED_ADVANCE, MONOSPACED_ADVANCE / 2
        for font, spacing in zip(entries.values(), (proportional, monospaced)):
            fields = [start, len(points), *place(strokes, *spacing)]
            font.append(f"[{ord(character)}] = {braces(fields)}")
    return [
        f"const StrokePoint stroke_points[] = {braces(points)};",
        *(f"void *{symbol};\nstatic const StrokeFont {symbol}_font = {{&{symbol}, {braces(font)}}};"
          for symbol, font in entries.items()),
        font_list("StrokeFont *const stroke_fonts", entries),
    ]


def font_list(declaration: str, symbols: Iterable[str]) -> str:
    return f"const {declaration}[] = {braces([*(f'&{name}_font' for name in symbols), 0])};"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in "output", "fixed_fonts", "adobe_fonts", "hershey_fonts":
        parser.add_argument(name, type=Path)
    arguments = parser.parse_args()

    lines = ['#include "glut/fonts/font_data.h"', "#include <GL/freeglut.h>"]
    for symbol, name, height, descent in BITMAP_FONTS:
        folder = arguments.fixed_fonts if name[0].isdigit() else arguments.adobe_fonts
        lines.append(bitmap_font(symbol, folder / f"{name}.pcf.gz", height, descent))
    lines.append(font_list("BitmapFont *const bitmap_fonts", (font[0] for font in BITMAP_FONTS)))
    lines += stroke_fonts(arguments.hershey_fonts)
    arguments.output.write_text("\n".join(lines) + "\n", encoding="ascii")


if __name__ == "__main__":
    main()
