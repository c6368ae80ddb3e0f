"""Reads the glyphs of a font in X11's Portable Compiled Format."""

import gzip
import struct
from dataclasses import dataclass
from pathlib import Path
from typing import Dict, FrozenSet, Iterable, Tuple

METRICS, BITMAPS, ENCODINGS = 1 << 2, 1 << 3, 1 << 5
BIG_ENDIAN, HIGH_BIT_FIRST, COMPRESSED_METRICS = 1 << 2, 1 << 3, 1 << 8
NO_GLYPH = 0xFFFF


@dataclass(frozen=True)
class Glyph:
    advance: int
    ink: FrozenSet[Tuple[int, int]]  # x from the origin, y up from the baseline


class Table:
    """One of a font's tables, read from start to end."""

    def __init__(self, font: bytes, kind: int) -> None:
        (count,) = struct.unpack_from("<i", font, 4)
        contents = struct.iter_unpack("<4i", font[8:8 + 16 * count])
        offsets = {entry[0]: entry[3] for entry in contents}
        (self.format,) = struct.unpack_from("<i", font, offsets[kind])
        self.rest = memoryview(font)[offsets[kind] + 4:]

    def read(self, layout: str) -> Tuple[int, ...]:
        layout = (">" if self.format & BIG_ENDIAN else "<") + layout
        values = struct.unpack_from(layout, self.rest)
        self.rest = self.rest[struct.calcsize(layout):]
        return values


def read_font(path: Path, codes: Iterable[int]) -> Dict[int, Glyph]:
    """Returns the glyphs of those of `codes` that the font has."""
    font = gzip.decompress(path.read_bytes())
    metrics, bitmaps, encodings = (Table(font, kind) for kind in (METRICS, BITMAPS, ENCODINGS))
    usual_bitmaps = BIG_ENDIAN | HIGH_BIT_FIRST
    if not metrics.format & COMPRESSED_METRICS or bitmaps.format & usual_bitmaps != usual_bitmaps:
        raise ValueError(f"{path} was not compiled with bdftopcf's default layout")

    (count,) = metrics.read("H")
    boxes = [[value - 128 for value in metrics.read("5B")] for _ in range(count)]
    starts = bitmaps.read(f"{count + 5}i")[1:count + 1]
    padding = 1 << (bitmaps.format & 3)

    def glyph(index: int) -> Glyph:
        left, right, advance, ascent, descent = boxes[index]
        stride = -((left - right) // (8 * padding)) * padding
        return Glyph(advance, frozenset(
            (left + x, ascent - 1 - row)
            for row in range(ascent + descent) for x in range(right - left)
            if bitmaps.rest[starts[index] + row * stride + x // 8] & 0x80 >> x % 8))

    first_low, last_low, first_high, last_high, _ = encodings.read("5H")
    present = [256 * high + low for high in range(first_high, last_high + 1)
               for low in range(first_low, last_low + 1)]
    indices = dict(zip(present, encodings.read(f"{len(present)}H")))
    return {code: glyph(indices[code]) for code in codes if indices.get(code, NO_GLYPH) != NO_GLYPH}
