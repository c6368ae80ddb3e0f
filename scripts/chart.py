"""Draws the benchmark's ratios as an SVG bar chart."""

import math
from collections.abc import Iterator

ROW, LABELS, BARS, MARGIN, COLUMN_ROWS = 17, 140, 300, 14, 52
COLUMN = LABELS + BARS + 3 * MARGIN
INK, BAR, GRID = "#222", "#c2571a", "#ddd"


def text(x: float, y: float, words: str, attributes: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" {attributes}>{words}</text>'


def draw_column(groups: dict[str, dict[str, float]], doublings: int) -> Iterator[str]:
    """The scale is logarithmic, and starts at llvmpipe's speed."""
    def length(ratio: float) -> float:
        return BARS * max(math.log2(ratio), 0) / doublings

    bottom = ROW * (1.5 + sum(len(ratios) + 1 for ratios in groups.values()))
    for ratio in (2 ** n for n in range(doublings + 1)):
        yield f'<path d="M{LABELS + length(ratio):.0f} {1.4 * ROW:.0f}V{bottom}" stroke="{GRID}"/>'
        yield text(LABELS + length(ratio), ROW, f"{ratio}×", 'text-anchor="middle"')
    y = ROW
    for group, ratios in groups.items():
        y += ROW
        yield text(LABELS - 6, y, group, 'text-anchor="end" font-weight="bold"')
        for scene, ratio in sorted(ratios.items(), key=lambda item: -item[1]):
            y += ROW
            yield text(LABELS - 6, y, scene, 'text-anchor="end"')
            yield (f'<rect x="{LABELS}" y="{y - 10}" width="{length(ratio):.0f}" height="11" '
                   f'fill="{BAR}"/>')
            yield text(LABELS + length(ratio) + 4, y, f"{ratio:.1f}")


def fill_columns(groups: dict[str, dict[str, float]]) -> list[dict[str, dict[str, float]]]:
    columns: list[dict[str, dict[str, float]]] = []
    for group, ratios in groups.items():
        for column in columns:
            if sum(map(len, column.values())) + len(ratios) <= COLUMN_ROWS:
                column[group] = ratios
                break
        else:
            columns.append({group: ratios})
    return columns


def draw_chart(groups: dict[str, dict[str, float]]) -> str:
    """`groups` has, for each group of scenes, each scene's ratio."""
    columns = fill_columns(groups)
    doublings = math.ceil(math.log2(max(2, *(max(ratios.values()) for ratios in groups.values()))))
    rows = max(sum(len(ratios) + 1 for ratios in column.values()) for column in columns)
    lines = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{COLUMN * len(columns)}" '
             f'height="{ROW * (rows + 4)}" font-family="sans-serif" font-size="12" fill="{INK}">',
             '<rect width="100%" height="100%" fill="white"/>',
             text(MARGIN, ROW + 2, "KilnGL's frame rate, as a multiple of llvmpipe's",
                  'font-size="15" font-weight="bold"')]
    for number, column in enumerate(columns):
        lines += [f'<g transform="translate({number * COLUMN} {1.5 * ROW})">',
                  *draw_column(column, doublings), "</g>"]
    return "\n".join([*lines, "</svg>\n"])
